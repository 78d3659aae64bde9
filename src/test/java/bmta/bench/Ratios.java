package bmta.bench;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * {@code mvn -q -Pbenchmark}: runs the {@link Jobs} with JMH, and prints their medians and ratios.
 */
public final class Ratios {
  private Ratios() {}

  /** Takes a pattern that picks jobs by name. */
  public static void main(String[] arguments) throws RunnerException, NoSuchFieldException {
    Map<String, Double> seconds = new LinkedHashMap<>();
    for (String name : Jobs.class.getField("name").getAnnotation(Param.class).value()) {
      if (Pattern.compile(arguments[0]).matcher(name).find()) {
        RunResult result =
            new Runner(
                    new OptionsBuilder()
                        .include(Jobs.class.getName())
                        .param("name", name)
                        .mode(Mode.AverageTime)
                        .timeUnit(TimeUnit.SECONDS)
                        .warmupIterations(5)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(7)
                        .measurementTime(TimeValue.seconds(1))
                        .forks(1)
                        .jvmArgs(
                            "-Xms8g", "-Xmx8g", "-XX:+AlwaysPreTouch", "-Djava.awt.headless=true")
                        .verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .runSingle();
        seconds.put(name, result.getPrimaryResult().getStatistics().getPercentile(50));
        System.out.printf(Locale.ROOT, "%-16s %7.3f s%n", name, seconds.get(name));
      }
    }
    String[] pairs = {
      "still",
      "resize",
      "paper",
      "resize",
      "still",
      "mix",
      "stillOneThread",
      "still",
      "paperOneThread",
      "paper",
      "noMotionFound",
      "still",
      "motionFollowed",
      "resize",
      "tenTimesPixels",
      "still",
      "tenTimesSlices",
      "still",
      "longSeries",
      "duplicate"
    };
    for (int k = 0; k < pairs.length; k += 2) {
      if (seconds.containsKey(pairs[k]) && seconds.containsKey(pairs[k + 1])) {
        System.out.printf(
            Locale.ROOT,
            "%-16s / %-10s %6.2f%n",
            pairs[k],
            pairs[k + 1],
            seconds.get(pairs[k]) / seconds.get(pairs[k + 1]));
      }
    }
  }
}
