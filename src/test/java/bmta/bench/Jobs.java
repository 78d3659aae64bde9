package bmta.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.Bmta;
import bmta.analysis.compare.Generators;
import bmta.core.plane.Mixer;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.data.stack.Images;
import bmta.model.Method;
import bmta.model.Progress;
import bmta.model.Rank;
import bmta.model.Reconstruction;
import bmta.model.Report;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Switch;
import bmta.testing.Stacks;
import ij.ImagePlus;
import ij.plugin.Resizer;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * The timed jobs. Each fits, computes every output slice and keeps them all, as ImageJ's resize
 * does.
 */
@State(Scope.Benchmark)
public class Jobs {
  private static final Settings STILL = Settings.builder().motion(Switch.FALSE).build();
  private static final Settings PAPER =
      Settings.builder().method(Method.PAPER).rank(Rank.of(20, 10)).build();

  @Param({
    "resize",
    "mix",
    "still",
    "stillOneThread",
    "paper",
    "paperOneThread",
    "noMotionFound",
    "motionFollowed",
    "tenTimesPixels",
    "tenTimesSlices",
    "duplicate",
    "longSeries",
    "preview"
  })
  public String name;

  private Supplier<Object> job;

  /** Makes the stack. */
  @Setup
  public void prepare() {
    job = job();
  }

  /** One run. */
  @Benchmark
  public Object run() {
    return job.get();
  }

  private Supplier<Object> job() {
    int[] sampled = Stacks.even(200, 25);
    int[] most = IntStream.range(0, 11_500).filter(t -> t % 295 != 150).toArray();
    switch (name) {
      case "resize":
        ImagePlus image = Images.of("", reference(0).select(sampled));
        return () -> new Resizer().zScale(image, 200, ImageProcessor.BILINEAR);
      case "mix":
        float[][] planes =
            Arrays.stream(sampled).mapToObj(reference(0)::get).toArray(float[][]::new);
        double[][] weights =
            IntStream.range(0, 200)
                .mapToObj(j -> new Random(j).doubles(25).toArray())
                .toArray(double[][]::new);
        return () -> Bmta.run(2, Progress.NONE, () -> Mixer.mix(planes, weights));
      case "still":
      case "stillOneThread":
        return reconstruct(reference(0), sampled, STILL);
      case "paper":
      case "paperOneThread":
        return reconstruct(reference(0), sampled, PAPER);
      case "noMotionFound":
        return checked(reference(0), sampled, false);
      case "motionFollowed":
        return checked(reference(1.5), sampled, true);
      case "tenTimesPixels":
        return reconstruct(Scenes.blobs(1619, 1619, 200, sampled, 0), sampled, STILL);
      case "tenTimesSlices":
        return reconstruct(
            Scenes.blobs(512, 512, 2000, Stacks.even(2000, 250), 0), Stacks.even(2000, 250), STILL);
      case "duplicate":
        return Images.of("", Scenes.blobs(64, 64, 11_500, most, 0))::duplicate;
      case "longSeries":
        return reconstruct(Scenes.blobs(64, 64, 11_500, most, 0), most, Settings.DEFAULTS);
      default:
        PlaneView radio = PlaneView.of(Generators.radioInDbm(0));
        return () -> {
          Reconstruction fit =
              Bmta.reconstruct(radio, Sampling.of(80, Stacks.even(80, 20)), Settings.DEFAULTS);
          return Arrays.asList(fit.slice(42), fit.deviation(42), fit.leaveOneOut(12));
        };
    }
  }

  private static Planes reference(double speed) {
    return Scenes.blobs(512, 512, 200, Stacks.even(200, 25), speed);
  }

  /** The default settings, on a stack where they must decide as the job's name says. */
  private Supplier<Object> checked(Planes stack, int[] sampled, boolean moves) {
    Report report =
        Bmta.reconstruct(PlaneView.of(stack), Sampling.of(stack.count, sampled), Settings.DEFAULTS)
            .report();
    assertEquals(Boolean.toString(moves), report.settings().get("motion"));
    return reconstruct(stack, sampled, Settings.DEFAULTS);
  }

  private Supplier<Object> reconstruct(Planes stack, int[] sampled, Settings settings) {
    return () ->
        Bmta.run(
            name.endsWith("OneThread") ? 1 : 2,
            Progress.NONE,
            () -> {
              float[][] slices = new float[stack.count][];
              Bmta.reconstruct(PlaneView.of(stack), Sampling.of(stack.count, sampled), settings)
                  .forEachSlice((plane, j) -> slices[j] = plane);
              return slices;
            });
  }
}
