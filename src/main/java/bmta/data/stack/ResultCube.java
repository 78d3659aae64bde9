package bmta.data.stack;

import bmta.core.plane.Pixels;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Memory;
import bmta.core.runtime.Messages;
import bmta.data.meta.Description;
import bmta.data.meta.Display;
import bmta.data.text.Coordinates;
import bmta.data.text.Quantity;
import bmta.data.text.Units;
import bmta.model.Reconstruction;
import bmta.model.Sampling;
import bmta.model.SliceKind;
import ij.IJ;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.LUT;
import java.awt.Color;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a cube of a {@link ResultStack}, with what still holds of its input's description. */
public final class ResultCube {
  private final ResultStack stack;
  private final HyperstackSeries lanes;
  private final Cube input;
  private final StackAxis axis;
  private final Sampling sampling;
  private final double[] outputs;
  private final Description about;

  private ResultCube(ResultStack stack) {
    this.stack = stack;
    lanes = stack.fit.lanes;
    input = lanes.cube;
    axis = lanes.layout.axis;
    sampling = stack.fit.lane(0).sampling();
    outputs = sampling.outputs();
    about = input.about.withoutRemarks();
  }

  /**
   * The cube, whose planes are computed on demand.
   *
   * @param options the options that were given, for the cube to remember
   */
  public static Cube of(ResultStack stack, String options) {
    return new ResultCube(stack).build(options);
  }

  /** The planes alone, for which nothing is computed until one is asked for. */
  public static Cube bare(ResultStack stack) {
    Description about = new Description();
    shape(stack, about);
    return new Cube(stack.fit.lanes.cube.title, planes(stack), about);
  }

  private static void shape(ResultStack stack, Description about) {
    int[] sizes = stack.fit.lanes.cube.sizes();
    sizes[stack.layout.axis.dimension] = stack.layout.length();
    about.shape(sizes[2] * stack.split, sizes[3], sizes[4]);
  }

  private static StoredPlanes planes(ResultStack stack) {
    LaneLayout layout = stack.layout;
    if (!stack.fit.lanes.isResliced()) {
      return stack;
    }
    Memory.require(2 * stack.bytes(), "The result", "ask for fewer slices");
    return Resliced.back(layout.axis, stack, layout.stride * stack.split, layout.length());
  }

  private Cube build(String options) {
    boolean deviations = stack.content == ResultStack.Content.DEVIATIONS;
    shape(stack, about);
    about.source = Optional.empty();
    about.holes = Optional.empty();
    if (stack.content != ResultStack.Content.SAME_TYPE) {
      about.valueTable = Optional.empty();
    }
    if (!stack.type.isInteger()) {
      about.noData = new double[0];
    }
    about.coordinates =
        input
            .about
            .coordinates
            .filter(own -> own.areStamps() && Arrays.equals(own.values, sampling.coordinates()))
            .map(own -> Coordinates.since(own.start(), outputs));
    if (sampling.isResampled()) {
      about.recorded = Optional.empty();
      about.axes.remove(axis.dimension);
      recalibrate();
    }
    if (lanes.isResliced()) {
      about.labels = index -> input.about.labels.apply(index / stack.split);
      about.place = about.place.filter(place -> !sampling.isResampled());
    } else {
      Lazy<String[]> labels = new Lazy<>(this::labels);
      about.labels = index -> labels.get()[index];
      about.display.overlay = about.display.overlay.map(this::moved);
    }
    about.display.indexed = false;
    about.display.compositeMode = stack.split > 1 ? IJ.COMPOSITE : about.display.compositeMode;
    about.display.luts = new Lazy<>(deviations ? this::heat : this::colours);
    ReadingMarks.store(stack.fit, about);
    StoredSites.store(stack.fit, about);
    Cube result =
        new Cube(input.stem() + (deviations ? "-uncertainty" : "-bmta"), planes(stack), about);
    about.properties.remove(CellStatistics.PROPERTY);
    if (!deviations) {
      CellStatistics.carry(lanes, result, this::sourcePlane);
    }
    Provenance.store(stack.fit, result, options, deviations);
    return result;
  }

  /** The plane of the input that lies where one of the result does; -1 if there is none. */
  private int sourcePlane(int index) {
    int step = stack.stepOf(index);
    int lane = stack.laneOf(index);
    int source = sampling.isResampled() ? stack.fit.lane(lane).sampling().sourceOf(step) : step;
    return source < 0 ? -1 : lanes.planeOf(lane, source);
  }

  private String[] labels() {
    return IntStream.range(0, stack.count).mapToObj(this::label).toArray(String[]::new);
  }

  private String label(int index) {
    int step = stack.stepOf(index);
    Reconstruction fit = stack.fit.lane(stack.laneOf(index));
    int source = sourcePlane(index);
    String earlier = source < 0 ? "" : input.about.labels.apply(source);
    String own = Labels.own(earlier);
    if (own.isEmpty() && sampling.isResampled()) {
      String place = Messages.rounded(outputs[step], 14) + " " + stack.fit.unit;
      own = Messages.name(axis) + "=" + place.trim();
    }
    SliceKind kind = fit.sampling().kindOf(step);
    if (stack.fit.blank.get(stack.laneOf(index))) {
      return Labels.marked(own, Labels.BLANK);
    }
    // What an earlier pass estimated does not become a measurement by being kept.
    Optional<String> estimated =
        Labels.estimated(earlier).filter(mark -> kind == SliceKind.MEASURED);
    return Labels.marked(
        own, fit.isPartlyMeasured(step) ? Labels.PARTLY : estimated.orElse(Messages.name(kind)));
  }

  /** Gives the axis the mean step of the outputs. */
  private void recalibrate() {
    double spacing = (outputs[outputs.length - 1] - outputs[0]) / (outputs.length - 1);
    if (!Double.isFinite(spacing) || spacing == 0) {
      return;
    }
    String unit = stack.fit.unit;
    String ownUnit = input.step(axis).map(step -> step.unit).orElse("");
    // Time stamps make it a time series, even where ImageJ calls the axis z.
    boolean stamps =
        !lanes.isResliced() && (unit.equals("s") || (Units.isTime(unit) && !unit.equals(ownUnit)));
    StackAxis scaled = stamps || input.isTime(axis) ? StackAxis.T : axis;
    String usual =
        scaled.step(about).map(step -> step.unit).orElse(scaled == StackAxis.T ? "sec" : "pixel");
    String named = unit.isEmpty() || lanes.isResliced() ? usual : unit.equals("s") ? "sec" : unit;
    scaled.setStep(about, new Quantity(Math.abs(spacing), named));
    if (scaled != StackAxis.T) {
      boolean numbered = unit.isEmpty() && sampling.coordinates()[0] == 1;
      about.origins[scaled.dimension] = -(outputs[0] - (numbered ? 1 : 0)) / spacing;
    }
  }

  /** The input's colours and contrast. */
  private LUT[] colours() {
    if (stack.split > 1) {
      return Stream.of(Color.RED, Color.GREEN, Color.BLUE)
          .map(colour -> Display.ranged(LUT.createLutFromColor(colour), 0, 255))
          .toArray(LUT[]::new);
    }
    LUT[] own = input.about.display.luts.get();
    if (stack.type == PixelType.RGB) {
      return own;
    }
    return (own.length > 0 ? Stream.of(own) : Stream.of(Palettes.grey()))
        .map(this::contrast)
        .toArray(LUT[]::new);
  }

  /** The colours of standard deviations. The channels of a composite image keep their own. */
  private LUT[] heat() {
    // The first slice is often measured, and all zero, so the range comes from a filled one.
    int[] filled = sampling.outputsOf(SliceKind.RECONSTRUCTED, SliceKind.EXTRAPOLATED);
    float[] plane = stack.fit.lane(0).deviation(filled.length == 0 ? 0 : filled[filled.length / 2]);
    double top = 3 * Math.sqrt(Pixels.meanSquare(plane));
    return Stream.of(colours())
        .map(
            lut -> Display.ranged(about.display.compositeMode == 0 ? Palettes.heat() : lut, 0, top))
        .toArray(LUT[]::new);
  }

  private LUT contrast(LUT lut) {
    boolean raw = stack.content == ResultStack.Content.SAME_TYPE;
    double low = raw ? lut.min : lanes.values.valueOf(lut.min);
    double high = raw ? lut.max : lanes.values.valueOf(lut.max);
    if (Math.abs(high - low) > 0 && Math.abs(high - low) < Float.MAX_VALUE) {
      return Display.ranged(lut, Math.min(low, high), Math.max(low, high));
    }
    // The input showed a blank slice, or was never shown, so its range says nothing.
    double[] range = Pixels.range(lanes.slices(0).get(sampling.sampled()[0]));
    if (raw) {
      Arrays.setAll(range, end -> lanes.values.storedAs(range[end]));
    }
    return Display.ranged(lut, range[0], range[1]);
  }

  /** Moves each shape to the output slice that is nearest to its own. */
  private Overlay moved(Overlay original) {
    Overlay overlay = original.duplicate();
    double[] inputs = sampling.coordinates();
    int[] sizes = input.sizes();
    boolean hyperstack = input.isHyperstack() || stack.split > 1;
    for (Roi roi : overlay.toArray()) {
      int plane = roi.getPosition() - 1;
      boolean flat = !roi.hasHyperStackPosition() && plane >= 0 && plane < input.stored.count;
      int[] position = {roi.getCPosition(), roi.getZPosition(), roi.getTPosition()};
      if (flat) {
        position =
            Stream.of(StackAxis.C, StackAxis.Z, StackAxis.T)
                .mapToInt(own -> plane / own.stride(sizes) % input.size(own) + 1)
                .toArray();
      }
      if ((flat || roi.hasHyperStackPosition()) && (sampling.isResampled() || stack.split > 1)) {
        int slice = position[axis.dimension - 2];
        position[axis.dimension - 2] =
            slice < 1 || slice > inputs.length
                ? slice
                : sampling.nearestOutput(inputs[slice - 1]) + 1;
        if (hyperstack) {
          roi.setPosition(stack.split > 1 ? 0 : position[0], position[1], position[2]);
        } else {
          roi.setPosition(position[axis.dimension - 2]);
        }
      }
    }
    return overlay;
  }
}
