package bmta.data.image;

import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.PixelType;
import bmta.data.stack.StackAxis;
import bmta.data.text.Quantity;
import bmta.data.text.Units;
import ij.measure.Calibration;
import java.util.Objects;
import java.util.Optional;

/** The steps and units of a description as ImageJ's calibration, and back. */
public final class Calibrations {
  private Calibrations() {}

  static void read(Calibration calibration, Description about) {
    about.display.calibration = calibration.copy();
    about.pixelWidth = Optional.of(new Quantity(calibration.pixelWidth, calibration.getXUnit()));
    about.pixelHeight = Optional.of(new Quantity(calibration.pixelHeight, calibration.getYUnit()));
    about.depthStep = Optional.of(new Quantity(calibration.pixelDepth, calibration.getZUnit()));
    about.timeStep =
        Optional.of(new Quantity(calibration.frameInterval, calibration.getTimeUnit()));
    about.origins =
        new double[] {calibration.xOrigin, calibration.yOrigin, 0, calibration.zOrigin, 0};
    String unit = Objects.toString(calibration.getValueUnit(), "");
    about.valueUnit = unit.equals(Calibration.DEFAULT_VALUE_UNIT) ? "" : unit;
    about.valueTable =
        calibration.calibrated() ? Optional.ofNullable(calibration.getCTable()) : Optional.empty();
  }

  /** A new calibration with the steps, origins and units of a cube. */
  public static Calibration of(Cube cube) {
    Description about = cube.about;
    Calibration calibration = about.display.calibration.copy();
    Quantity pixel = new Quantity(1, "pixel");
    Quantity across = StackAxis.X.step(about).orElse(pixel);
    Quantity down = StackAxis.Y.step(about).orElse(pixel);
    Quantity depth = about.depthStep.orElse(pixel);
    // Most of ImageJ knows one unit of length, so the plane gets one where that can be done.
    double factor = Units.factor(down.unit, across.unit).orElse(Double.NaN);
    calibration.setUnit(across.unit);
    calibration.pixelWidth = across.value;
    calibration.pixelHeight = Double.isNaN(factor) ? down.value : down.value * factor;
    calibration.pixelDepth = depth.value;
    // An axis without a unit of its own follows that of x when the user changes it.
    calibration.setYUnit(Double.isNaN(factor) && !down.unit.equals(across.unit) ? down.unit : null);
    calibration.setZUnit(depth.unit.equals(across.unit) ? null : depth.unit);
    Quantity time = about.timeStep.orElse(new Quantity(0, "sec"));
    calibration.frameInterval = time.value;
    calibration.setTimeUnit(time.unit);
    calibration.xOrigin = about.origins[StackAxis.X.dimension];
    calibration.yOrigin = about.origins[StackAxis.Y.dimension];
    calibration.zOrigin = about.origins[StackAxis.Z.dimension];
    if (cube.stored.type == PixelType.INT16) {
      calibration.setSigned16BitCalibration();
    } else if (!about.valueTable.isPresent()) {
      calibration.disableDensityCalibration();
    }
    calibration.setValueUnit(
        about.valueUnit.isEmpty() ? Calibration.DEFAULT_VALUE_UNIT : about.valueUnit);
    return calibration;
  }
}
