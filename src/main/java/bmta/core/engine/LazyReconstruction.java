package bmta.core.engine;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.estimate.Uncertainty;
import bmta.core.kriging.Kriging;
import bmta.core.kriging.KrigingUncertainty;
import bmta.core.kriging.SlicePlanner;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.PlaneView;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.core.samples.Channel;
import bmta.model.Check;
import bmta.model.Method;
import bmta.model.Reconstruction;
import bmta.model.Report;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Suggestion;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;

/** Serves the slices of one channel: measured ones as they are, the rest from an estimator. */
final class LazyReconstruction extends PlaneView implements Reconstruction {
  private static final int CHECKING_STEPS = 100;

  private final Channel channel;
  private final Axis axis;
  private final Settings settings;
  private final Kriging kriging;
  private final Estimator estimator;
  private final Uncertainty uncertainty;
  private final Lazy<Report> report = new Lazy<>(this::buildReport);

  LazyReconstruction(
      Channel channel,
      Settings settings,
      Kriging kriging,
      Estimator estimator,
      Uncertainty uncertainty) {
    super(channel.input, channel.axis.targets.length);
    this.channel = channel;
    this.settings = settings;
    this.kriging = kriging;
    this.estimator = estimator;
    this.uncertainty = uncertainty;
    axis = channel.axis;
  }

  @Override
  public Sampling sampling() {
    return channel.sampling;
  }

  private boolean isKept(int output) {
    return settings.keep() && axis.sampleAt[output] >= 0;
  }

  private int[] estimated(int[] outputs) {
    return Arrays.stream(outputs).filter(j -> !isKept(j)).toArray();
  }

  @Override
  public float[] slice(int output) {
    return slices(new int[] {output})[0];
  }

  @Override
  public float[] deviation(int output) {
    return deviations(new int[] {output})[0];
  }

  private float[][] slices(int[] batch) {
    return merge(
        batch,
        estimator::slices,
        (plane, j) -> channel.finish(plane),
        j -> channel.kept(axis.sampleAt[j]));
  }

  private float[][] deviations(int[] batch) {
    return merge(
        batch,
        uncertainty::deviations,
        (plane, j) -> channel.finishDeviation(plane, () -> slice(j)),
        j -> channel.finishDeviation(keptDeviation(axis.sampleAt[j]), () -> slice(j)));
  }

  private float[][] merge(
      int[] batch,
      Function<int[], float[][]> model,
      BiFunction<float[], Integer, float[]> finish,
      IntFunction<float[]> kept) {
    int[] estimated = estimated(batch);
    float[][] fitted = estimated.length == 0 ? new float[0][] : model.apply(estimated);
    float[][] planes = new float[batch.length][];
    int next = 0;
    for (int k = 0; k < batch.length; k++) {
      planes[k] = isKept(batch[k]) ? kept.apply(batch[k]) : finish.apply(fitted[next++], batch[k]);
    }
    return planes;
  }

  /** Zero, but a filled hole is as unsure as the middle of the gaps on both sides together. */
  private float[] keptDeviation(int sample) {
    if (!channel.hasHoles(sample)) {
      return new float[channel.input.pixels()];
    }
    double middle = (axis.samples[sample] + axis.samples[axis.after(sample)]) / 2;
    float[] deviation = new KrigingUncertainty(kriging).deviations(new double[] {middle})[0];
    float[] measured = channel.measured.get(sample);
    for (int p = 0; p < deviation.length; p++) {
      deviation[p] = Float.isFinite(measured[p]) ? 0 : 2 * deviation[p];
    }
    return deviation;
  }

  @Override
  public RandomAccessibleInterval<FloatType> uncertainty() {
    return PlaneView.of(channel.input.with(axis.targets.length, this::deviation));
  }

  @Override
  public void forEachSlice(ObjIntConsumer<float[]> consumer) {
    forEach("Reconstructing", this::slices, consumer);
  }

  @Override
  public void forEachDeviation(ObjIntConsumer<float[]> consumer) {
    kriging.prepare(estimated(axis.allOutputs()));
    forEach("Estimating uncertainty", this::deviations, consumer);
  }

  private void forEach(
      String stage, Function<int[], float[][]> source, ObjIntConsumer<float[]> consumer) {
    estimator.prepare(estimated(axis.allOutputs()));
    List<int[]> batches = axis.batches(axis.allOutputs(), channel.budget.batch);
    Workers.stage(
        stage,
        batches.size(),
        channel.frames.resident,
        b -> {
          int[] batch = batches.get(b);
          float[][] planes = source.apply(batch);
          for (int k = 0; k < batch.length; k++) {
            consumer.accept(planes[k], batch[k]);
          }
        });
  }

  @Override
  public boolean changesAnything() {
    return !settings.keep()
        || axis.targets.length != channel.input.count
        || IntStream.range(0, axis.targets.length)
            .anyMatch(j -> channel.sampling.sourceOf(j) != j || channel.hasHoles(axis.sampleAt[j]));
  }

  @Override
  public List<String> warnings() {
    return Collections.unmodifiableList(channel.warnings);
  }

  @Override
  public List<Check> leaveOneOut(int most) {
    int[] samples =
        Pixels.spread(
            IntStream.range(0, axis.count()).toArray(), axis.count() > 1 ? Math.max(0, most) : 0);
    Check[] checks = new Check[samples.length];
    // Threads take whole runs of samples, so that they do not wait for one window's fit.
    int run = 1 + samples.length / CHECKING_STEPS;
    Workers.stage(
        "Checking",
        (samples.length + run - 1) / run,
        channel.frames.resident,
        step ->
            Workers.inOrder(
                Math.min(run, samples.length - step * run),
                k -> checks[step * run + k] = check(samples[step * run + k])));
    Arrays.sort(checks, Comparator.comparingInt(Check::slice));
    return Arrays.asList(checks);
  }

  private Check check(int sample) {
    int before = axis.before(sample);
    int after = axis.after(sample);
    double later = axis.fraction(axis.samples[sample], before, after);
    float[] linear =
        Mixer.mix(new float[][] {channel.kept(before), channel.kept(after)}, 1 - later, later);
    float[] truth = channel.measured.get(sample);
    return new Check(
        axis.slices[sample],
        Math.sqrt(Pixels.meanSquaredError(channel.finish(estimator.heldOut(sample)), truth)),
        Math.sqrt(Pixels.meanSquaredError(linear, truth)));
  }

  @Override
  public Report report() {
    return report.get();
  }

  private Report buildReport() {
    double[] predicted = new double[axis.targets.length];
    forEachDeviation((deviation, j) -> predicted[j] = Math.sqrt(Pixels.meanSquare(deviation)));
    Findings findings = new Findings();
    findings.setting("method", Messages.name(settings.method()));
    findings.setting("symmetric", Boolean.toString(channel.symmetric));
    findings.setting("domain", Messages.name(settings.domain()));
    findings.setting("keep", Boolean.toString(settings.keep()));
    findings.setting(
        "rank", settings.method() == Method.AUTO ? settings.rank().toString() : "full");
    findings.setting("motion", "false");
    estimator.describe(findings);
    return findings.report(leaveOneOut(axis.count()), predicted);
  }

  @Override
  public List<Suggestion> suggest(int count) {
    return SlicePlanner.suggest(kriging, count);
  }
}
