package bmta.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.Bmta;
import bmta.analysis.compare.Generators;
import bmta.analysis.inspect.Preview;
import bmta.core.plane.Mixer;
import bmta.core.plane.PlaneView;
import bmta.core.plane.Planes;
import bmta.data.stack.CoordinateSource;
import bmta.data.stack.FitOptions;
import bmta.data.text.Coordinates;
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
  /** In pixels a slice, on a plane 512 wide. */
  private static final double SPEED = 1.5;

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
    "fineMotion",
    "stillWithBand",
    "motionWithBand",
    "tenTimesPixels",
    "tenTimesSlices",
    "tenTimesPixelsMoving",
    "tenTimesSlicesMoving",
    "clouds",
    "tenTimesCloudyPixels",
    "tenTimesCloudySlices",
    "duplicate",
    "longSeries",
    "cycle",
    "cycleIgnored",
    "largeResize",
    "largePreview",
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
    boolean moves = name.endsWith("Moving");
    switch (name) {
      case "resize":
        ImagePlus image = Stacks.image(reference(0).select(sampled));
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
      case "stillWithBand":
        return checked(reference(0), sampled, false);
      case "motionFollowed":
      case "motionWithBand":
        return checked(reference(SPEED), sampled, true);
      case "fineMotion":
        return checked(Scenes.drift(512, 200, sampled), sampled, true);
      case "tenTimesPixels":
      case "tenTimesPixelsMoving":
        return checked(
            Scenes.blobs(1619, 1619, 200, sampled, moves ? SPEED * 1619 / 512 : 0), sampled, moves);
      case "tenTimesSlices":
      case "tenTimesSlicesMoving":
        int[] many = Stacks.even(2000, 250);
        return checked(Scenes.blobs(512, 512, 2000, many, moves ? SPEED : 0), many, moves);
      case "clouds":
        return PartialJobs.clouds(512, 50);
      case "tenTimesCloudyPixels":
        return PartialJobs.clouds(1619, 50);
      case "tenTimesCloudySlices":
        return PartialJobs.clouds(512, 500);
      case "duplicate":
        return Stacks.image(Scenes.blobs(64, 64, 11_500, most, 0))::duplicate;
      case "longSeries":
        return reconstruct(Scenes.blobs(64, 64, 11_500, most, 0), most, Settings.DEFAULTS);
      case "cycle":
      case "cycleIgnored":
        return reconstruct(
            Scenes.days(16, 20_000),
            IntStream.range(0, 20_000).filter(t -> t % 10 != 5 && t % 500 / 20 != 12).toArray(),
            name.equals("cycle") ? Settings.DEFAULTS : Settings.builder().periods().build());
      case "largeResize":
        ImagePlus third = Stacks.image(movie().select(Stacks.even(120, 40)));
        return () -> new Resizer().zScale(third, 120, ImageProcessor.BILINEAR);
      case "largePreview":
        ImagePlus gappy = Stacks.image(movie());
        return () -> firstPicture(gappy);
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

  private static Planes movie() {
    return Scenes.blobs(1024, 1024, 120, Stacks.even(120, 40), 2 * SPEED);
  }

  /** What the dialog computes before it shows anything. */
  private static Object firstPicture(ImagePlus image) {
    Preview preview = new Preview(image);
    preview.setOptions(
        FitOptions.at(
            CoordinateSource.of(
                Coordinates.of(IntStream.range(0, 120).asDoubleStream().toArray()))));
    preview.followImage();
    return Arrays.asList(preview.slices(), preview.picture(61));
  }

  private Supplier<Object> reconstruct(Planes stack, int[] sampled, Settings settings) {
    return () ->
        Bmta.run(
            name.endsWith("OneThread") ? 1 : 2,
            Progress.NONE,
            () -> {
              float[][] planes = new float[2 * stack.count][];
              Reconstruction fit =
                  Bmta.reconstruct(
                      PlaneView.of(stack), Sampling.of(stack.count, sampled), settings);
              fit.forEachSlice((plane, j) -> planes[j] = plane);
              if (name.endsWith("WithBand")) {
                fit.forEachDeviation((plane, j) -> planes[stack.count + j] = plane);
              }
              return planes;
            });
  }
}
