package bmta.analysis.inspect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.CompareCommand;
import bmta.command.ReconstructCommand;
import bmta.command.option.FitOptionsReader;
import bmta.command.option.OptionText;
import bmta.command.option.Options;
import bmta.command.option.StoredOptions;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Recipe;
import bmta.data.stack.StackAxis;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Every way to fit an image gives a channel what Reconstruct gives it beside the other channels.
 */
class ChannelsTogetherTest {
  private static final String OPTIONS = "sampled=1-13:4 motion=true";
  private static final int HIDDEN = 6;

  /** A bright spot that moves, and beside it a faint one that moves alike under noise. */
  private final List<Planes> channels = Arrays.asList(spot(20, 0), spot(44, 0.2));

  private final ImagePlus image = hyperstack();
  private final ReconstructCommand together = Run.reconstruct(image, OPTIONS + " uncertainty");

  private static Planes spot(int row, double noise) {
    Random random = new Random(1);
    return Stacks.of(
        64,
        64,
        13,
        (x, y, t) ->
            Math.exp(-(Math.pow(x - 18 - 2 * t, 2) + Math.pow(y - row, 2)) / 50)
                + noise * random.nextGaussian());
  }

  private ImagePlus hyperstack() {
    ImagePlus both = Stacks.image(channels.get(0).with(26, i -> channels.get(i % 2).get(i / 2)));
    both.setDimensions(2, 1, 13);
    both.setOpenAsHyperStack(true);
    return both;
  }

  private static Planes channel(ImagePlus stack, int channel) {
    return new HyperstackSeries(Images.cube(stack), StackAxis.T).slices(channel);
  }

  @Test
  void aChannelAloneComesOutDifferently() {
    ReconstructCommand alone =
        Run.reconstruct(Stacks.image(channels.get(1)), OPTIONS + " uncertainty");
    assertTrue(Stacks.error(Stacks.planes(alone.result), channel(together.result, 1)) > 1e-5);
    assertTrue(
        Stacks.error(Stacks.planes(alone.deviations), channel(together.deviations, 1)) > 1e-8);
  }

  @Test
  void thePreviewShowsTheResultOfTheChannelInView() {
    Preview preview = new Preview(image);
    preview.setOptions(
        FitOptionsReader.read(
            new Options(ReconstructCommand.class).check(OptionText.parse(OPTIONS))));
    for (int c = 0; c < 2; c++) {
      image.setSlice(c + 1);
      preview.followImage();
      assertArrayEquals(channel(together.result, c).get(HIDDEN), preview.result().slice(HIDDEN));
    }
  }

  @Test
  void inspectFindsTheSameUncertaintyAgain() {
    HyperstackSeries lanes = HyperstackSeries.ofResult(Images.cube(together.result)).get();
    Recipe recipe = new StoredOptions(ReconstructCommand.class, lanes.provenance().get());
    Inspection inspection = new Inspection(together.result, lanes, 1, recipe, Stream::empty);
    inspection.fit();
    Stacks.assertClose(channel(together.deviations, 1), inspection.deviations().get().slices, 0);
  }

  @Test
  void compareScoresThatResult() {
    double squared = Stacks.error(Stacks.planes(together.result), Stacks.planes(image));
    assertEquals(
        Math.sqrt(squared * 13 / 9),
        Run.command(new CompareCommand(), image, OPTIONS + " methods=auto")
            .table
            .getValue("rmse_hidden", 0),
        1e-8);
  }
}
