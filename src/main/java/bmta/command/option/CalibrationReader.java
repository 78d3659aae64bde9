package bmta.command.option;

import bmta.data.text.Quantity;
import bmta.data.text.Units;
import ij.ImagePlus;
import ij.measure.Calibration;

/** Reads the options that say what an opened array is in. They overrule what its file says. */
public final class CalibrationReader {
  private CalibrationReader() {}

  /** Calibrates an image that has just been opened. */
  public static void apply(OptionValues given, ImagePlus image) {
    Calibration calibration = image.getLocalCalibration();
    if (given.has("value_unit")) {
      calibration.setValueUnit(given.text("value_unit"));
    }
    if (given.has("pixel_size")) {
      Quantity size = Quantity.size("pixel_size", given.text("pixel_size"));
      String depthUnit = calibration.getZUnit();
      calibration.pixelWidth = size.value;
      calibration.pixelHeight = size.value;
      calibration.setUnit(size.unit.isEmpty() ? calibration.getUnit() : size.unit);
      calibration.setYUnit(calibration.getUnit());
      calibration.setZUnit(depthUnit);
    }
    if (given.has("spacing")) {
      space(image, Quantity.size("spacing", given.text("spacing")));
    }
  }

  private static void space(ImagePlus image, Quantity step) {
    Calibration calibration = image.getLocalCalibration();
    boolean time = Units.isTime(step.unit) || (step.unit.isEmpty() && image.getNFrames() > 1);
    if (time) {
      calibration.frameInterval = step.value;
      calibration.setTimeUnit(step.unit.isEmpty() ? calibration.getTimeUnit() : step.unit);
    } else {
      calibration.pixelDepth = step.value;
      calibration.setZUnit(step.unit.isEmpty() ? calibration.getZUnit() : step.unit);
    }
    int planes = image.getStackSize();
    if (image.getNDimensions() == 3) {
      image.setDimensions(1, time ? 1 : planes, time ? planes : 1);
    }
  }
}
