package bmta.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.image.Images;
import bmta.data.stack.Provenance;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import bmta.model.Kernel;
import bmta.model.Rank;
import bmta.testing.Stacks;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ExecutionException;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.img.cell.CellImgFactory;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.Unsigned12BitType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.IntervalView;
import net.imglib2.view.Views;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandService;
import org.scijava.module.Module;

/**
 * The commands as ImageJ2 and Python call them: through {@link CommandService}, on ImgLib2 images.
 */
class ImgLib2CommandsTest {
  private static final Context CONTEXT = new Context(CommandService.class);

  @AfterAll
  static void close() {
    CONTEXT.dispose();
  }

  private static Module run(Class<? extends Command> command, Object... inputs) {
    try {
      return CONTEXT.service(CommandService.class).run(command, true, inputs).get();
    } catch (ExecutionException | InterruptedException e) {
      Throwable cause = e;
      while (cause.getCause() != null && !(cause instanceof BmtaException)) {
        cause = cause.getCause();
      }
      throw cause instanceof BmtaException ? (BmtaException) cause : new IllegalStateException(e);
    }
  }

  private static double at(Module done, String output, long... position) {
    RandomAccessibleInterval<?> image = (RandomAccessibleInterval<?>) done.getOutput(output);
    return ((RealType<?>) image.randomAccess().setPositionAndGet(position)).getRealDouble();
  }

  /** 6 x 5 x 9 values of 10 + x + 2 y + 4 z, with slice 4 black. */
  private static <T extends RealType<T> & NativeType<T>> RandomAccessibleInterval<T> ramp(T type) {
    RandomAccessibleInterval<T> image = new CellImgFactory<>(type, 4).create(6, 5, 9);
    for (int p = 0; p < 270; p++) {
      int z = p / 30;
      int y = p / 6 % 5;
      image
          .randomAccess()
          .setPositionAndGet(p % 6, y, z)
          .setReal(z == 4 ? 0 : 10 + p % 6 + 2 * y + 4 * z);
    }
    return image;
  }

  static Stream<Object> images() {
    return Stream.of(
        ramp(new UnsignedByteType()),
        ramp(new ByteType()),
        ramp(new Unsigned12BitType()),
        ramp(new ShortType()),
        ramp(new IntType()),
        ramp(new FloatType()),
        ramp(new DoubleType()),
        Views.permute(Views.permute(ramp(new FloatType()), 0, 2), 0, 2));
  }

  @ParameterizedTest
  @MethodSource("images")
  void everyCommandTakesEveryType(Object img, @TempDir Path folder) {
    Module done = run(ReconstructCommand.class, "img", img);
    assertEquals(10 + 3 + 4 + 16, at(done, "result_img", 3, 2, 4), 0.05);
    assertEquals(0, at(done, "uncertainty_img", 3, 2, 3));
    assertTrue(((ImagePlus) done.getOutput("result")).getStack().isVirtual());
    assertEquals(
        "8 of 9 slices are measured.",
        run(InspectCommand.class, "img", done.getOutput("result_img")).getOutput("outcome"));
    assertEquals(5, table(run(SuggestCommand.class, "img", img, "count", 1)).getValue("slice", 0));
    assertEquals(
        1,
        table(run(CoverageCommand.class, "img", img, "threshold", 25)).getValue("covered_share", 4),
        0.02);
    assertEquals(
        0,
        table(
                run(
                    CompareCommand.class,
                    "img",
                    img,
                    "methods",
                    "linear",
                    "sampled",
                    new int[] {1, 9}))
            .getValue("rmse_hidden", 0),
        1e-4);
    run(ExportMapCommand.class, "img", img, "output", folder + "/a.csv");
    assertTrue(TextFiles.read(folder.resolve("a.csv")).contains(",55"));
    assertEquals(
        24,
        Stacks.planes(
                (ImagePlus)
                    run(ChangeMapCommand.class, "img", img, "before", "1-3", "after", "7-9")
                        .getOutput("difference"))
            .get(0)[0],
        1e-3);
    run(SaveStackCommand.class, "img", img, "output", folder.resolve("a.npy").toFile());
    assertEquals(10 + 5 + 8 + 32, Stacks.planes(Stacks.open(folder.resolve("a.npy"))).get(8)[29]);
  }

  private static ResultsTable table(Module done) {
    return (ResultsTable) done.getOutput("table");
  }

  @Test
  void frequenciesComeFromPlainMatrices() {
    double[] bond = new double[36];
    bond[0] = 0.37;
    bond[21] = 0.37;
    bond[3] = -0.37;
    bond[18] = -0.37;
    Module done =
        run(
            FrequenciesCommand.class,
            "img",
            ArrayImgs.doubles(bond, 6, 6),
            "masses",
            Arrays.asList("H", "H"));
    // 5140.49 / cm for one hartree per bohr squared and dalton.
    assertEquals(5140.49 * Math.sqrt(0.37 / 0.504), table(done).getValue("mode_6", 0), 2);
  }

  @Test
  void aResultLiesWhereItsInputDoes() {
    Object view = Views.addDimension(Views.translate(ramp(new FloatType()), -3, 7, 100), 5, 5);
    Module done = run(ReconstructCommand.class, "img", view, "at", "2x");
    Interval result = (Interval) done.getOutput("result_img");
    assertArrayEquals(new long[] {-3, 7, 100, 5}, result.minAsLongArray());
    assertArrayEquals(new long[] {6, 5, 17, 1}, result.dimensionsAsLongArray());
    assertEquals(10 + 3 + 4 + 2, at(done, "result_img", 0, 9, 101, 5), 0.05);
  }

  @Test
  void coloursBecomeOneMoreDimension() {
    Object img = ArrayImgs.argbs(new int[] {0x102030, 0, 0x304050}, 1, 1, 3);
    assertEquals(
        0x30, at(run(ReconstructCommand.class, "img", img), "result_img", 0, 0, 1, 1), 0.1);
  }

  @Test
  void listsNumbersAndEnumsArePassedAsSuch() {
    Object img = ramp(new FloatType());
    Module typed =
        run(
            ReconstructCommand.class,
            "img",
            img,
            "sampled",
            Arrays.asList(1, 3, 7, 9),
            "method",
            bmta.model.Method.PAPER,
            "kernel",
            Kernel.MATERN32,
            "order",
            2,
            "bandwidth",
            2.5,
            "at",
            new double[] {2, 4.5},
            "rank",
            Rank.of(2, 2));
    Module text =
        run(
            ReconstructCommand.class,
            "img",
            img,
            "sampled",
            "1,3,7,9",
            "method",
            "paper",
            "kernel",
            "matern32",
            "order",
            "2",
            "bandwidth",
            "2.5",
            "at",
            "2,4.5",
            "rank",
            "2,2");
    assertEquals(at(text, "result_img", 1, 1, 1), at(typed, "result_img", 1, 1, 1));
  }

  @Test
  void whatCannotBeUsedIsAnErrorAndNeverAnotherImage() {
    Stacks.assertRefused(() -> run(ReconstructCommand.class, "img", "movie.tif"), "no image");
    Stacks.assertRefused(
        () -> run(ReconstructCommand.class, "img", ArrayImgs.complexFloats(4, 4, 4)),
        "no real numbers");
    Stacks.assertRefused(
        () -> run(ReconstructCommand.class, "img", ArrayImgs.floats(2, 2, 2, 2, 2, 2)),
        "more dimensions");
    assertEquals(
        33,
        at(run(ReconstructCommand.class, "image", ramp(new ShortType())), "result_img", 3, 2, 4),
        0.05);
  }

  /** The methods of ImageJ2's {@code Dataset} that BMTA asks for. */
  static final class Dataset extends IntervalView<FloatType> {
    private final CalibratedAxis[] axes;

    Dataset(RandomAccessibleInterval<FloatType> image, CalibratedAxis... axes) {
      super(image, image);
      this.axes = axes;
    }

    public CalibratedAxis axis(int d) {
      return axes[d];
    }

    public String getName() {
      return "cells";
    }
  }

  /** Those of its axes, and of their types. */
  static final class CalibratedAxis {
    private final String label;
    private final String unit;
    private final DoubleUnaryOperator places;

    CalibratedAxis(String label, String unit, DoubleUnaryOperator places) {
      this.label = label;
      this.unit = unit;
      this.places = places;
    }

    public CalibratedAxis type() {
      return this;
    }

    public String getLabel() {
      return label;
    }

    public String unit() {
      return unit;
    }

    public double calibratedValue(double index) {
      return places.applyAsDouble(index);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Time s", "Frequency GHz"})
  void aDatasetsAxesUnitsAndUnevenCoordinatesAreHonoured(String axis) {
    double[] places = {100, 101, 102, 110, 111};
    float[] values = {100, 100, 101, 101, Float.NaN, Float.NaN, 110, 110, 111, 111};
    Object img =
        new Dataset(
            Views.moveAxis(ArrayImgs.floats(values, 2, 1, 5), 2, 0),
            new CalibratedAxis(
                axis.split(" ", -1)[0], axis.split(" ", -1)[1], k -> places[(int) k]),
            new CalibratedAxis("X", "um", k -> 0.5 * k),
            new CalibratedAxis("Y", "um", k -> 0.5 * k));
    Module done = run(ReconstructCommand.class, "img", img);
    assertEquals(102, at(done, "result_img", 2, 1, 0), 0.3);
    ImagePlus result = (ImagePlus) done.getOutput("result");
    assertEquals("cells-bmta", result.getTitle());
    assertEquals(0.5, result.getCalibration().pixelWidth);
    Provenance made = Provenance.of(Images.cube(result)).get();
    assertArrayEquals(places, made.coordinates);
    assertTrue(axis.endsWith(made.unit) && !made.unit.isEmpty());
  }
}
