package bmta.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import bmta.command.option.FitOptionsReader;
import bmta.command.option.OptionText;
import bmta.command.option.Options;
import bmta.data.image.Images;
import bmta.data.stack.Request;
import bmta.model.Basis;
import bmta.model.Domain;
import bmta.model.Kernel;
import bmta.model.Method;
import bmta.model.Rank;
import bmta.model.Settings;
import bmta.model.Solver;
import bmta.model.Switch;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each option reaches what it is meant for. */
class OptionEffectsTest {
  private final ImagePlus stack = Stacks.image(Stacks.waves(9, 8, 10, 1));

  @Test
  void everySettingIsRead() {
    String options =
        "method=paper basis=fourier order=3 period=7 kernel=matern32 bandwidth=2 alpha=0.25 rank=4,2"
            + " solver=gradient step=0.125 iterations=11 seed=5 symmetric=false domain=log keep=false";
    Settings read =
        Request.of(
                Images.cube(stack),
                FitOptionsReader.read(
                    new Options(ReconstructCommand.class).check(OptionText.parse(options))))
            .settings;
    assertEquals(
        Arrays.<Object>asList(
            Method.PAPER,
            Basis.FOURIER,
            Kernel.MATERN32,
            Rank.of(4, 2),
            Solver.GRADIENT,
            Switch.FALSE,
            Domain.LOG,
            false),
        Arrays.<Object>asList(
            read.method(),
            read.basis(),
            read.kernel(),
            read.rank(),
            read.solver(),
            read.symmetric(),
            read.domain(),
            read.keep()));
    assertArrayEquals(
        new double[] {3, 7, 2, 0.25, 0.125, 11, 5},
        new double[] {
          read.order().getAsInt(),
          read.period().getAsDouble(),
          read.bandwidth().getAsDouble(),
          read.alpha().getAsDouble(),
          read.step().getAsDouble(),
          read.iterations().getAsInt(),
          (double) read.seed()
        });
  }

  private static double[] coverage(ImagePlus image, String options) {
    return Run.command(
            new CoverageCommand(),
            image,
            "threshold=" + Stacks.planes(image).get(0)[0] + " " + options)
        .table
        .getColumn("covered_share");
  }

  @Test
  void aResultLendsItsSettingsOnlyIfNoneIsGiven() {
    ImagePlus result = Run.reconstruct(stack, "sampled=1-10:3 method=paper").result;
    double[] paper = coverage(stack, "sampled=1-10:3 method=paper");
    double[] automatic = coverage(stack, "sampled=1-10:3");
    assertFalse(Arrays.equals(paper, automatic));
    assertArrayEquals(paper, coverage(result, ""));
    assertArrayEquals(automatic, coverage(result, "method=auto"));
  }

  @Test
  void aResultOutlivesItsBasisFile(@TempDir Path folder) throws IOException {
    Path basis = Files.write(folder.resolve("basis.txt"), Collections.nCopies(10, "0.5"));
    ImagePlus result =
        Run.reconstruct(stack, "sampled=1-10:3 method=paper basis=[" + basis + "]").result;
    Files.delete(basis);
    assertArrayEquals(coverage(stack, "sampled=1-10:3 method=paper"), coverage(result, ""));
  }

  @Test
  void noOutputReplacesAFileThatAnOptionReads(@TempDir Path folder) throws IOException {
    Path places = Files.write(folder.resolve("places.txt"), Arrays.asList("0.5", "1.5"));
    Stacks.assertRefused(
        () -> Run.reconstruct(stack, "at=[" + places + "] report=[" + places + "]"),
        "would replace the input");
  }

  @Test
  void aSuggestionHasItsOwnCoordinate() {
    ResultsTable table =
        Run.command(new SuggestCommand(), stack, "missing=6 coordinates=10:10:100 count=1").table;
    assertEquals(6, table.getValue("slice", 0));
    assertEquals(60, table.getValue("coordinate", 0));
  }

  private double[] errors(String samples) {
    return Run.command(new CompareCommand(), stack, "methods=linear samples=" + samples)
        .table
        .getColumn("nmse");
  }

  @Test
  void eachSampleCountGetsItsOwnErrors() {
    assertArrayEquals(new double[] {errors("3")[0], errors("7")[0]}, errors("3,7"));
  }
}
