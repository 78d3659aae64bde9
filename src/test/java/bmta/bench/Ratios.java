package bmta.bench;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * {@code mvn -q -Pbenchmark}: runs the {@link Jobs} with JMH, and prints their medians and ratios.
 */
public final class Ratios {
  /** The jobs take turns, so that a slow minute of the machine does not fall on one of them. */
  private static final int ROUNDS = 5;

  private Ratios() {}

  private static double time(String name) throws RunnerException {
    // One run of these takes a minute, of which warming up is a small part.
    boolean slow = name.startsWith("tenTimesCloudy");
    return new Runner(
            new OptionsBuilder()
                .include(Jobs.class.getName())
                .param("name", name)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .warmupIterations(slow ? 0 : 4)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(slow ? 1 : 3)
                .measurementTime(TimeValue.seconds(1))
                .forks(1)
                .jvmArgs("-Xms8g", "-Xmx8g", "-XX:+AlwaysPreTouch", "-Djava.awt.headless=true")
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getStatistics()
        .getPercentile(50);
  }

  /** The median, and the least and greatest in brackets. */
  private static String summary(DoubleStream rounds) {
    double[] sorted = rounds.sorted().toArray();
    return String.format(
        Locale.ROOT, "%7.3f (%.3f to %.3f)", sorted[ROUNDS / 2], sorted[0], sorted[ROUNDS - 1]);
  }

  /** Takes a pattern that picks jobs by name. */
  public static void main(String[] arguments) throws RunnerException, NoSuchFieldException {
    Map<String, double[]> seconds = new LinkedHashMap<>();
    Arrays.stream(Jobs.class.getField("name").getAnnotation(Param.class).value())
        .filter(Pattern.compile(arguments[0]).asPredicate())
        .forEach(name -> seconds.put(name, new double[ROUNDS]));
    for (int round = 0; round < ROUNDS; round++) {
      System.out.println("Round " + (round + 1) + " of " + ROUNDS);
      for (Map.Entry<String, double[]> job : seconds.entrySet()) {
        job.getValue()[round] = time(job.getKey());
      }
    }
    seconds.forEach(
        (name, rounds) -> System.out.printf("%-36s %s s%n", name, summary(Arrays.stream(rounds))));
    String[] pairs = {
      "noMotionFound/resize",
      "motionFollowed/resize",
      "fineMotion/resize",
      "still/resize",
      "paper/resize",
      "still/mix",
      "stillOneThread/still",
      "paperOneThread/paper",
      "stillWithBand/noMotionFound",
      "motionWithBand/motionFollowed",
      "tenTimesPixels/noMotionFound",
      "tenTimesSlices/noMotionFound",
      "tenTimesPixelsMoving/motionFollowed",
      "tenTimesSlicesMoving/motionFollowed",
      "clouds/resize",
      "tenTimesCloudyPixels/clouds",
      "tenTimesCloudySlices/clouds",
      "longSeries/duplicate",
      "cycle/cycleIgnored",
      "largePreview/largeResize"
    };
    for (String pair : pairs) {
      double[] job = seconds.get(pair.substring(0, pair.indexOf('/')));
      double[] yardstick = seconds.get(pair.substring(pair.indexOf('/') + 1));
      if (job != null && yardstick != null) {
        System.out.printf(
            "%-36s %s%n",
            pair,
            summary(
                IntStream.range(0, ROUNDS).mapToDouble(round -> job[round] / yardstick[round])));
      }
    }
  }
}
