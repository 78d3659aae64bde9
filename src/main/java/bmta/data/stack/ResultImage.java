package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.data.text.Coordinates;
import bmta.data.text.Units;
import bmta.model.BmtaException;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.LUT;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Dresses a {@link ResultStack} as its input was dressed: calibration, colours, labels, overlay.
 */
public final class ResultImage {
  private final ResultStack stack;
  private final HyperstackSeries lanes;
  private final ImagePlus input;
  private final double[] inputs;
  private final double[] outputs;

  private ResultImage(ResultStack stack) {
    this.stack = stack;
    lanes = stack.fit.lanes;
    input = lanes.image;
    inputs = stack.fit.lane(0).sampling().coordinates();
    outputs = stack.fit.outputs();
  }

  /**
   * The image.
   *
   * @param options the options that were given, for the image to remember
   */
  public static ImagePlus of(ResultStack stack, boolean virtual, String options) {
    return new ResultImage(stack).build(virtual, options);
  }

  private ImagePlus build(boolean virtual, String options) {
    boolean deviations = stack.content == ResultStack.Content.DEVIATIONS;
    requireOpen();
    label();
    if (deviations) {
      stack.setColorModel(Palettes.heat());
    } else if (input.getBitDepth() != 24 && !input.isComposite()) {
      stack.setColorModel(input.getProcessor().getLut());
    }
    ImagePlus image =
        new ImagePlus(
            Images.stem(input) + (deviations ? "-uncertainty" : "-bmta"),
            virtual ? stack : stack.inMemory());
    requireOpen();
    LaneLayout layout = stack.layout;
    image.setDimensions(
        layout.size(StackAxis.C) * stack.split, layout.size(StackAxis.Z), layout.size(StackAxis.T));
    image.setOpenAsHyperStack(input.isHyperStack() || image.getNDimensions() > 3);
    if (stack.split > 1 || (input.isComposite() && image.getNChannels() > 1)) {
      image =
          new CompositeImage(image, input.isComposite() ? input.getCompositeMode() : IJ.COMPOSITE);
    }
    image.setCalibration(calibration());
    if (deviations) {
      showDeviations(image);
    } else {
      copyDisplay(image);
    }
    copyOverlay(image);
    image.setProperties(input.getPropertiesAsArray());
    description().applyTo(image);
    ReadingMarks.store(stack.fit, image);
    image.setProperty("Info", Provenance.info(stack.fit, image, options, deviations));
    return image;
  }

  /** What still holds of the input's description. */
  private Description description() {
    Description about = new Description();
    if (!isResampled() || !stack.layout.axis.isInPlane()) {
      about.place = lanes.description.place;
    }
    if (!isResampled()) {
      about.recorded = lanes.description.recorded;
    }
    if (stack.content == ResultStack.Content.SAME_TYPE && stack.type.isInteger()) {
      about.noData = lanes.values.noData();
    }
    about.coordinates =
        lanes
            .description
            .coordinates
            .filter(own -> own.areStamps() && Arrays.equals(own.values, inputs))
            .map(own -> Coordinates.since(own.start(), outputs));
    return about;
  }

  private void requireOpen() {
    if (input.getProcessor() == null) {
      throw new BmtaException(
          input.getTitle() + " was closed during the job. Keep it open until the result appears.");
    }
  }

  private boolean isResampled() {
    return stack.fit.lane(0).sampling().isResampled();
  }

  private void label() {
    for (int index = 0; index < stack.getSize(); index++) {
      int lane = stack.layout.laneOf(index / stack.split);
      int step = stack.layout.stepOf(index / stack.split);
      if (stack.layout.axis.isInPlane()) {
        stack.setSliceLabel(
            input.getStack().getSliceLabel(lanes.layout.index(lane, step) + 1), index + 1);
        continue;
      }
      Reconstruction fit = stack.fit.lane(stack.laneOf(index));
      Sampling sampling = fit.sampling();
      int source = isResampled() ? sampling.sourceOf(step) : step;
      String own = source < 0 ? "" : Labels.own(input, lanes.layout.index(lane, source));
      if (own.isEmpty() && isResampled()) {
        own =
            (Messages.name(stack.layout.axis)
                    + "="
                    + Messages.rounded(outputs[step], 14)
                    + " "
                    + stack.fit.unit)
                .trim();
      }
      stack.setSliceLabel(
          Labels.marked(own, sampling.kindOf(step), fit.isPartlyMeasured(step)), index + 1);
    }
  }

  private Calibration calibration() {
    Calibration copy = input.getCalibration().copy();
    if (stack.content != ResultStack.Content.SAME_TYPE) {
      copy.disableDensityCalibration();
      copy.setValueUnit(input.getCalibration().getValueUnit());
    }
    double spacing = (outputs[outputs.length - 1] - outputs[0]) / (outputs.length - 1);
    if (!isResampled() || !Double.isFinite(spacing) || spacing == 0) {
      return copy;
    }
    String unit = stack.fit.unit;
    boolean ownUnit = unit.equals(stack.layout.axis.unit(input));
    if ((unit.equals("s") || (Units.isTime(unit) && !ownUnit)) && !stack.layout.axis.isInPlane()) {
      // Time stamps make it a time series, even where ImageJ calls the axis z.
      copy.frameInterval = Math.abs(spacing);
      copy.setTimeUnit(unit.equals("s") ? "sec" : unit);
    } else {
      boolean numbered = stack.fit.unit.isEmpty() && inputs[0] == 1;
      stack.layout.axis.recalibrate(input, copy, outputs[0] - (numbered ? 1 : 0), spacing);
      if (!unit.isEmpty() && !ownUnit && stack.layout.axis == StackAxis.Z) {
        copy.setZUnit(unit);
      } else if (!unit.isEmpty() && stack.layout.axis == StackAxis.T) {
        copy.setTimeUnit(unit);
      }
    }
    return copy;
  }

  private void copyDisplay(ImagePlus image) {
    DoubleUnaryOperator value =
        raw ->
            stack.content == ResultStack.Content.SAME_TYPE
                ? raw
                : input.getCalibration().getCValue(raw);
    if (image.isComposite()) {
      LUT[] own = input.isComposite() ? input.getLuts() : new LUT[0];
      LUT[] luts = image.getLuts();
      for (int c = 0; c < luts.length; c++) {
        LUT source = own.length > 0 ? own[c * own.length / luts.length] : null;
        luts[c] = source != null ? (LUT) source.clone() : luts[c];
        luts[c].min = source != null ? value.applyAsDouble(source.min) : 0;
        luts[c].max = source != null ? value.applyAsDouble(source.max) : 255;
      }
      ((CompositeImage) image).setLuts(luts);
      image.setDisplayRange(luts[0].min, luts[0].max);
    } else if (image.getBitDepth() != 24) {
      double low = value.applyAsDouble(input.getDisplayRangeMin());
      double high = value.applyAsDouble(input.getDisplayRangeMax());
      if (Math.abs(high - low) > 0 && Math.abs(high - low) < Float.MAX_VALUE) {
        image.setDisplayRange(Math.min(low, high), Math.max(low, high));
      } else {
        // The input showed a blank slice, so its range says nothing.
        Images.showRangeOf(image, lanes.slices(0).get(stack.fit.lane(0).sampling().sampled()[0]));
      }
    }
  }

  /** The first slice is often measured, and all zero, so the range comes from a filled one. */
  private void showDeviations(ImagePlus image) {
    int[] filled =
        stack.fit.lane(0).sampling().outputsOf(SliceKind.RECONSTRUCTED, SliceKind.EXTRAPOLATED);
    double typical =
        Math.sqrt(
            Pixels.meanSquare(
                stack.fit.lane(0).deviation(filled.length == 0 ? 0 : filled[filled.length / 2])));
    for (int c = image.isComposite() ? image.getNChannels() : 1; c >= 1 && typical > 0; c--) {
      image.setPositionWithoutUpdate(c, 1, 1);
      image.setDisplayRange(0, 3 * typical);
    }
  }

  private void copyOverlay(ImagePlus image) {
    if (input.getOverlay() == null) {
      return;
    }
    Overlay overlay = input.getOverlay().duplicate();
    StackAxis axis = stack.layout.axis;
    for (Roi roi : overlay.toArray()) {
      boolean flat =
          !roi.hasHyperStackPosition()
              && roi.getPosition() > 0
              && roi.getPosition() <= input.getStackSize();
      int[] position =
          flat
              ? input.convertIndexToPosition(roi.getPosition())
              : new int[] {roi.getCPosition(), roi.getZPosition(), roi.getTPosition()};
      if ((flat || roi.hasHyperStackPosition())
          && (isResampled() || stack.split > 1)
          && !axis.isInPlane()) {
        int slice = position[axis.dimension - 2];
        position[axis.dimension - 2] =
            slice < 1 || slice > inputs.length
                ? slice
                : stack.fit.lane(0).sampling().nearestOutput(inputs[slice - 1]) + 1;
        if (image.getNDimensions() > 3) {
          roi.setPosition(stack.split > 1 ? 0 : position[0], position[1], position[2]);
        } else {
          roi.setPosition(position[axis.dimension - 2]);
        }
      }
    }
    image.setOverlay(overlay);
  }
}
