package bmta.core.engine;

import bmta.core.estimate.Axis;
import bmta.core.estimate.Findings;
import bmta.core.kriging.KrigingUncertainty;
import bmta.core.kriging.SlicePlanner;
import bmta.core.paper.PaperEstimator;
import bmta.core.partial.Completion;
import bmta.core.partial.PlacePlanner;
import bmta.core.plane.Pixels;
import bmta.core.plane.Region;
import bmta.core.plane.Strata;
import bmta.core.plane.TiledView;
import bmta.core.runtime.Lazy;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.core.samples.Channel;
import bmta.model.AxisModel;
import bmta.model.BmtaException;
import bmta.model.Check;
import bmta.model.Method;
import bmta.model.Place;
import bmta.model.Reconstruction;
import bmta.model.Report;
import bmta.model.Sampling;
import bmta.model.Settings;
import bmta.model.Suggestion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** Serves the slices of one channel: measured ones as they are, the rest from an estimator. */
final class LazyReconstruction extends TiledView implements Reconstruction {
  /** The most slices whose uncertainty decides where sensors go. */
  private static final int PLANNED_SLICES = 64;

  /**
   * A check needs its window's fit, so checking all of more samples would cost far more than
   * filling a few gaps.
   */
  private static final int LONG_SERIES = 1000;

  private static final int BRIEF_CHECKS = 200;

  private final FilledChannel samples;
  private final Channel channel;
  private final Axis axis;
  private final Region whole;
  private final long[] origin;
  private final Settings settings;
  private final ChannelModel model;
  private final LeaveOneOut checks;
  private final TiledView deviations;
  private final Lazy<Report> report = new Lazy<>(() -> buildReport(false));
  private final Lazy<Report> briefReport = new Lazy<>(() -> buildReport(true));

  LazyReconstruction(FilledChannel samples, long[] origin, ChannelModel model) {
    super(samples.channel.input, samples.channel.axis.targets.length);
    this.samples = samples;
    channel = samples.channel;
    this.origin = origin;
    settings = channel.settings;
    this.model = model;
    axis = channel.axis;
    whole = channel.input.whole();
    checks = new LeaveOneOut(samples, model.estimator);
    deviations =
        new TiledView(channel.input, axis.targets.length) {
          @Override
          protected float[] patch(int output, Region region) {
            return deviations(one(output), region)[0];
          }
        };
  }

  @Override
  public Sampling sampling() {
    return channel.sampling;
  }

  private int[] one(int output) {
    if (output < 0 || output >= axis.targets.length) {
      throw new IndexOutOfBoundsException(
          "There is no output slice "
              + output
              + "; they count from 0 to "
              + (axis.targets.length - 1)
              + ".");
    }
    return new int[] {output};
  }

  private Region region(Interval area) {
    if (area.numDimensions() != 2
        || Intervals.isEmpty(area)
        || !Intervals.contains(new FinalInterval(whole.width, whole.height), area)) {
      throw new BmtaException(
          "The region "
              + Intervals.toString(area)
              + " is no part of the plane. Give x and y within "
              + whole.width
              + " x "
              + whole.height
              + ", counted from 0.");
    }
    return whole.between(
        (int) area.min(0), (int) area.min(1), (int) area.max(0) + 1, (int) area.max(1) + 1);
  }

  private boolean isKept(int output) {
    return settings.keep() && axis.sampleAt[output] >= 0;
  }

  private double[] estimated(int[] outputs) {
    return axis.positions(Arrays.stream(outputs).filter(j -> !isKept(j)).toArray());
  }

  @Override
  protected float[] patch(int output, Region region) {
    return slices(one(output), region)[0];
  }

  @Override
  public float[] slice(int output, Interval area) {
    return patch(output, region(area));
  }

  @Override
  public float[] deviation(int output) {
    return deviations.slice(output);
  }

  @Override
  public float[] deviation(int output, Interval area) {
    return deviations(one(output), region(area))[0];
  }

  private float[][] slices(int[] batch, Region wanted) {
    Region region = channel.around(wanted);
    Iterator<float[]> fitted = fitted(batch, region, model.estimator::slices);
    return Arrays.stream(batch)
        .mapToObj(
            j ->
                isKept(j)
                    ? channel.kept(axis.sampleAt[j], region, samples.frames)
                    : channel.finish(fitted.next(), region))
        .map(patch -> wanted.cut(patch, region))
        .toArray(float[][]::new);
  }

  private float[][] deviations(int[] batch, Region wanted) {
    Region region = channel.around(wanted);
    Iterator<float[]> fitted = fitted(batch, region, model.uncertainty::deviations);
    return Arrays.stream(batch)
        .mapToObj(
            j ->
                finishDeviation(
                    j, isKept(j) ? keptDeviation(axis.sampleAt[j], region) : fitted.next(), region))
        .map(patch -> wanted.cut(patch, region))
        .toArray(float[][]::new);
  }

  private float[] finishDeviation(int output, float[] deviation, Region region) {
    channel.finishDeviation(deviation, region, () -> patch(output, region));
    return isKept(output)
        ? channel.zeroAtReadings(axis.sampleAt[output], deviation, region)
        : deviation;
  }

  private Iterator<float[]> fitted(
      int[] batch, Region region, BiFunction<double[], Region, float[][]> source) {
    double[] positions = estimated(batch);
    return Arrays.asList(positions.length == 0 ? new float[0][] : source.apply(positions, region))
        .iterator();
  }

  /** Zero at readings. A hole that was filled by a line is twice as unsure as the gap beside it. */
  private float[] keptDeviation(int sample, Region region) {
    if (samples.completion.isPresent()) {
      return region.cut(samples.completion.get().deviation(sample));
    }
    if (!channel.hasHoles(sample)) {
      return new float[region.pixels()];
    }
    double middle = (axis.samples[sample] + axis.samples[axis.after(sample)]) / 2;
    float[] deviation =
        new KrigingUncertainty(model.kriging).deviations(new double[] {middle}, region)[0];
    float[] measured = region.cut(channel.measured.get(sample));
    for (int p = 0; p < deviation.length; p++) {
      deviation[p] = Float.isFinite(measured[p]) ? 0 : 2 * deviation[p];
    }
    return deviation;
  }

  @Override
  public RandomAccessibleInterval<FloatType> uncertainty() {
    return deviations;
  }

  @Override
  public RandomAccessibleInterval<FloatType> atInputOrigin() {
    return Views.translate(this, origin);
  }

  @Override
  public RandomAccessibleInterval<FloatType> uncertaintyAtInputOrigin() {
    return Views.translate(deviations, origin);
  }

  @Override
  public void forEachSlice(ObjIntConsumer<float[]> consumer) {
    forEachSlice(new FinalInterval(whole.width, whole.height), consumer);
  }

  @Override
  public void forEachSlice(Interval area, ObjIntConsumer<float[]> consumer) {
    Region region = region(area);
    samples.completion.ifPresent(completion -> completion.prepare(false));
    forEach("Reconstructing", batch -> slices(batch, region), consumer);
  }

  @Override
  public void forEachDeviation(ObjIntConsumer<float[]> consumer) {
    forEachDeviation(new FinalInterval(whole.width, whole.height), consumer);
  }

  @Override
  public void forEachDeviation(Interval area, ObjIntConsumer<float[]> consumer) {
    Region region = region(area);
    samples.completion.ifPresent(completion -> completion.prepare(true));
    if (!samples.completion.isPresent()) {
      model.kriging.prepare(estimated(axis.allOutputs()));
    }
    forEach("Estimating uncertainty", batch -> deviations(batch, region), consumer);
  }

  private void forEach(
      String stage, Function<int[], float[][]> source, ObjIntConsumer<float[]> consumer) {
    model.estimator.prepare(estimated(axis.allOutputs()));
    List<int[]> batches = axis.batches(axis.allOutputs(), channel.budget.batch);
    Workers.stage(
        stage,
        batches.size(),
        samples.frames.resident,
        b -> {
          int[] batch = batches.get(b);
          float[][] planes = source.apply(batch);
          for (int k = 0; k < batch.length; k++) {
            consumer.accept(planes[k], batch[k]);
          }
        });
  }

  @Override
  public boolean isPartlyMeasured(int output) {
    int sample = axis.sampleAt[one(output)[0]];
    return sample >= 0 && channel.hasHoles(sample);
  }

  @Override
  public BitSet readings(int output) {
    int sample = axis.sampleAt[one(output)[0]];
    BitSet read = new BitSet();
    if (sample >= 0) {
      channel.readPixels(sample).forEach(read::set);
    }
    return read;
  }

  @Override
  public boolean changesAnything() {
    return !settings.keep()
        || axis.targets.length != channel.input.count
        || IntStream.range(0, axis.targets.length)
            .anyMatch(j -> channel.sampling.sourceOf(j) != j || isPartlyMeasured(j));
  }

  @Override
  public List<String> warnings() {
    return Collections.unmodifiableList(channel.warnings);
  }

  @Override
  public List<Check> leaveOneOut(int most) {
    return checks.checks(most);
  }

  @Override
  public double leaveOneOutRatio(int most) {
    return checks.ratio(most);
  }

  @Override
  public Map<String, Double> diagnostics() {
    Findings findings = new Findings();
    model.estimator.describe(findings);
    return findings.report(Collections.emptyList(), new double[0]).diagnostics();
  }

  @Override
  public Report report() {
    return report.get();
  }

  @Override
  public Report briefReport() {
    return axis.count() > LONG_SERIES ? briefReport.get() : report();
  }

  private Report buildReport(boolean brief) {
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
    findings.setting("fill", settings.fill().toString());
    model.estimator.describe(findings);
    if (!brief) {
      return findings.report(leaveOneOut(axis.count()), predicted);
    }
    List<Check> some = checks.near(axis.positions(axis.unmeasured()), BRIEF_CHECKS);
    findings.figure("checked_samples", some.size());
    return findings.report(some, predicted);
  }

  @Override
  public double[] periods() {
    if (settings.method() == Method.PAPER) {
      return settings.periods();
    }
    return samples
        .completion
        .map(Completion::periods)
        .orElseGet(
            () ->
                Arrays.stream(model.kriging.periods()).map(period -> period * axis.unit).toArray());
  }

  @Override
  public AxisModel modelAt(int output) {
    double position = axis.targets[one(output)[0]];
    return settings.method() == Method.PAPER
        ? new PaperEstimator(axis, model.kriging.frames.planes, settings, new ArrayList<>())
            .modelAt(position)
        : model.kriging.modelAt(position);
  }

  @Override
  public List<Suggestion> suggest(int count) {
    return SlicePlanner.suggest(model.kriging, count);
  }

  @Override
  public List<Place> suggestPlaces(int count) {
    int[] unsure =
        IntStream.of(axis.allOutputs()).filter(j -> !isKept(j) || isPartlyMeasured(j)).toArray();
    return places(count, Strata.spread(unsure, PLANNED_SLICES));
  }

  @Override
  public List<Place> suggestPlaces(int count, int output) {
    return places(count, one(output));
  }

  private List<Place> places(int count, int[] outputs) {
    double[] variances = new double[whole.pixels()];
    Workers.stage(
        "Choosing places",
        outputs.length,
        false,
        k -> {
          float[] deviation = deviation(outputs[k]);
          Arrays.setAll(variances, p -> variances[p] + (double) deviation[p] * deviation[p]);
        });
    return new PlacePlanner(samples.frames.planes, channel.symmetric).suggest(variances, count);
  }
}
