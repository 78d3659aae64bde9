package bmta.analysis.report;

import bmta.core.runtime.Messages;
import bmta.data.stack.HyperstackFit;
import bmta.data.stack.HyperstackSeries;
import bmta.data.text.Coordinates;
import bmta.data.text.SliceList;
import bmta.model.BmtaException;
import ij.measure.ResultsTable;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where slices lie along the axis, as a person reads it: by date if the image has time stamps, and
 * in hours or days where seconds would run into many digits.
 */
public final class SliceNames {
  private static final double HOUR = 3600;
  private static final double DAY = 24 * HOUR;

  private static final String DATE =
      "(\\d{4}-\\d\\d-\\d\\d(?:[T ]\\d\\d:\\d\\d(?::\\d\\d)?+(?:Z|[+-]\\d\\d:\\d\\d)?+)?+)(?: UTC)?";
  private static final Pattern DATES =
      Pattern.compile(DATE + "(?:\\s*+(?:\\.{2,3}|to|[-/:,;\u2013])\\s*+" + DATE + ")?");

  /** A graph counts in the largest unit of which it spans so many. */
  private static final double SEVERAL = 3;

  private final HyperstackSeries lanes;
  private final double[] coordinates;
  private final String unit;

  /** The date and time of coordinate 0, in UTC; stamps without a zone count as such. */
  private final Optional<LocalDateTime> start;

  private final boolean wholeDays;

  /** The inputs are the coordinates in use for the image's own slices; the outputs are named. */
  public SliceNames(HyperstackSeries lanes, double[] inputs, double[] outputs, String unit) {
    this.lanes = lanes;
    this.unit = unit;
    coordinates = outputs.clone();
    start =
        lanes
            .description
            .coordinates
            .filter(own -> unit.equals(own.unit) && Arrays.equals(own.values, inputs))
            .flatMap(own -> parse(own.start()));
    wholeDays = Arrays.stream(outputs).allMatch(seconds -> seconds % DAY == 0);
  }

  /** Of the output slices of a fit. */
  public static SliceNames of(HyperstackFit fit) {
    return new SliceNames(fit.lanes, fit.lane(0).sampling().coordinates(), fit.outputs(), fit.unit);
  }

  private static Optional<LocalDateTime> parse(String stamp) {

    try {
      return Optional.of(LocalDateTime.parse(stamp, DateTimeFormatter.ISO_DATE_TIME));
    } catch (DateTimeParseException timeOfDayAlone) {
      return Optional.empty();
    }
  }

  private Optional<LocalDateTime> timeAt(double seconds) {
    return start.map(first -> first.plus(Math.round(1000 * seconds), ChronoUnit.MILLIS));
  }

  private Optional<String> date(double seconds) {
    boolean midnights =
        wholeDays
            && start.filter(first -> first.toLocalTime().equals(LocalTime.MIDNIGHT)).isPresent();
    return timeAt(seconds)
        .map(then -> then.toLocalDate() + (midnights ? "" : " " + then.toLocalTime() + " UTC"));
  }

  /** Where a slice lies along the axis. */
  public double coordinate(int slice) {
    return coordinates[slice];
  }

  /** The date and time of a slice in UTC, if the stack has dates. */
  public Optional<LocalDateTime> time(int slice) {
    return timeAt(coordinates[slice]);
  }

  /** When the next slice begins. The last lasts as long as the one before it. */
  public Optional<LocalDateTime> end(int slice) {
    double at = coordinates[slice];
    double previous = Arrays.stream(coordinates).filter(other -> other < at).max().orElse(at);
    return timeAt(
        Arrays.stream(coordinates).filter(other -> other > at).min().orElse(2 * at - previous));
  }

  /**
   * The rising slices that an option names: a list from 1, a date, or two dates with any of the
   * usual signs between them. A date without a time stands for its whole day.
   */
  public int[] slices(String key, String text) {
    Matcher dates = DATES.matcher(text.trim());
    if (!dates.matches()) {
      int[] listed = SliceList.parse(key, text, coordinates.length);
      return required(listed, key, text);
    }
    if (!start.isPresent()) {
      throw new BmtaException(
          key + " is a date, but the slices have none. Give their numbers, such as 1-7.");
    }
    Coordinates stamps = lanes.description.coordinates.get();
    String last = dates.group(2) == null ? dates.group(1) : dates.group(2);
    double from = stamps.locate(dates.group(1))[0];
    double to = stamps.locate(last)[0] + (last.contains(":") ? 0 : Math.nextDown((float) DAY));
    return required(
        IntStream.range(0, coordinates.length)
            .filter(j -> coordinates[j] >= from && coordinates[j] <= to)
            .toArray(),
        key,
        text);
  }

  private int[] required(int[] slices, String key, String text) {
    if (slices.length == 0) {
      throw new BmtaException(
          key
              + "="
              + Messages.quoted(text)
              + " holds no slice. They run from "
              + span(0, coordinates.length - 1)
              + ".");
    }
    return slices;
  }

  /** Such as "39 sec" or "2024-03-13". */
  public String name(int slice) {
    double at = coordinates[slice];
    return date(at).orElseGet(() -> Quantities.of(at, digits(at), unit));
  }

  private static int digits(double coordinate) {
    return Math.abs(coordinate) < 1e6 ? 7 : 13;
  }

  /** Such as "3 to 7 sec". */
  public String span(int from, int to) {
    double at = coordinates[from];
    return (from == to ? "" : date(at).orElse(Messages.rounded(at, digits(at))) + " to ")
        + name(to);
  }

  /** Empty axes along the slices. */
  public Graph graph(String title, String yLabel) {
    if (start.isPresent()) {
      String first = date(Arrays.stream(coordinates).min().getAsDouble()).get();
      Graph dated = new Graph(title, "time, from " + first, yLabel, coordinates);
      dated.start = start;
      return dated;
    }
    DoubleSummaryStatistics range = Arrays.stream(coordinates).summaryStatistics();
    double step = step(range.getMax() - range.getMin(), unit);
    return new Graph(
        title,
        lanes.axisLabel(stepName(step, unit)),
        yLabel,
        Arrays.stream(coordinates).map(at -> at / step).toArray());
  }

  /** Empty axes on which slices that lie whole periods apart fall together. */
  public Graph folded(String title, String yLabel, double period) {
    double step = step(period, unit);
    // With dates, a cycle starts at midnight, so that a day's axis shows the time in UTC.
    double origin = start.map(first -> -1.0 * first.toLocalTime().toSecondOfDay()).orElse(0.0);
    return new Graph(
        title,
        Quantities.label("place in the cycle", stepName(step, unit))
            + date(origin).map(first -> ", from " + first).orElse(""),
        yLabel,
        Arrays.stream(coordinates)
            .map(at -> (at - origin - period * Math.floor((at - origin) / period)) / step)
            .toArray());
  }

  /** A distance along an axis, such as "24 h" for 86400 s. */
  public static String length(double distance, String unit) {
    double step = step(distance, unit);
    return Quantities.of(distance / step, 3, stepName(step, unit));
  }

  /** An hour or a day, if a length in seconds spans several; else 1. */
  private static double step(double length, String unit) {
    if (!unit.matches("s|sec") || length < SEVERAL * HOUR) {
      return 1;
    }
    return length < SEVERAL * DAY ? HOUR : DAY;
  }

  private static String stepName(double step, String unit) {
    return step == DAY ? "days" : step == HOUR ? "h" : unit;
  }

  /** Gives a table of slices the unit of its coordinates, and their dates if they have any. */
  public void describe(ResultsTable table) {
    Tables.addUnit(table, "coordinate_unit", unit);
    for (int row = 0; row < table.size() && start.isPresent(); row++) {
      table.setValue("time", row, date(table.getValue("coordinate", row)).get());
    }
  }
}
