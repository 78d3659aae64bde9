package bmta.data.io;

import bmta.data.meta.Description;
import bmta.data.text.NameSpellings;
import bmta.data.text.Units;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The channel, depth and position that the names of a folder's files give, as in {@code
 * img_t003_z02_GFP}. A part of the name counts only if the same frames come once for each of its
 * values; whatever else varies counts the frames.
 */
final class FolderNames {
  private static final String CHANNEL = "(?i)c|ch|chn|chan|channel|w|cy|b|band|cam|camera";
  private static final String DEPTH = "(?i)z|zs|slice|plane";
  private static final String POSITION = "(?i)p|pos|position|s|xy|series|site|f|field|m|tile|well";
  private static final String FRAME = "(?i)t|tp|time|timepoint|frame|day";

  /** Words before a number that is a part of a time, as in {@code day2_t14}. */
  private static final String PART_OF_TIME =
      "(?i)y|year|month|week|d|h|hr|hour|min|sec|ms|cycle|part|" + FRAME;

  private static final String MONTH =
      "(?i)(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}";
  static final int MOST_CHANNELS = 32;

  /** The least share of the places that must have a file. */
  private static final double FULL = 0.55;

  private final List<Path> files;
  private final List<String> names;

  /** The names in parts: by part, then by file. */
  private final List<List<String>> parts = new ArrayList<>();

  /** By file: what stands in for the parts that count the frames, if anything. */
  private Optional<int[]> turns = Optional.empty();

  /** Takes the files in their natural order. */
  FolderNames(List<Path> files, List<String> stems) {
    this.files = files;
    names = NameSpellings.spelledOut(stems);
    for (List<String> word : split(names, "[_ ]++|(?<=[\\p{L}\\d])-|\\.(?=\\p{L})")) {
      parts.addAll(split(word, "(?<=\\p{L})(?=\\d)|(?<=\\d)(?=\\p{L})"));
    }
  }

  /**
   * Texts cut alike, by part. If some have more parts than others, those at either end that look
   * alike are kept, and the rest is one.
   */
  private static List<List<String>> split(List<String> texts, String at) {
    List<List<String>> cut =
        texts.stream().map(text -> Arrays.asList(text.split(at, -1))).collect(Collectors.toList());
    int fewest = cut.stream().mapToInt(List::size).min().getAsInt();
    int front = 0;
    int back = 0;
    if (cut.stream().allMatch(own -> own.size() == fewest)) {
      front = fewest - 1;
    }
    while (front < fewest - 1 && lookAlike(cut, front, false)) {
      front++;
    }
    while (front + back < fewest - 1 && lookAlike(cut, back, true)) {
      back++;
    }
    List<List<String>> parts = new ArrayList<>();
    IntStream.rangeClosed(0, front + back).forEach(part -> parts.add(new ArrayList<>()));
    for (List<String> own : cut) {
      List<String> joined = new ArrayList<>(own.subList(0, front));
      joined.add(String.join("", own.subList(front, own.size() - back)));
      joined.addAll(own.subList(own.size() - back, own.size()));
      IntStream.range(0, joined.size()).forEach(part -> parts.get(part).add(joined.get(part)));
    }
    return parts;
  }

  /** Whether one part of all texts is the same but for its numbers. */
  private static boolean lookAlike(List<List<String>> cut, int index, boolean fromEnd) {
    Stream<String> part =
        cut.stream().map(own -> own.get(fromEnd ? own.size() - 1 - index : index));
    return part.map(text -> text.replaceAll("[-+]?[\\d.]++", "0")).distinct().count() == 1;
  }

  private String word(int part) {
    return part >= 0 && part < parts.size() ? parts.get(part).get(0) : "";
  }

  private boolean all(int part, String form) {
    return parts.get(part).stream().allMatch(text -> text.matches(form));
  }

  /** C, Z, P for a position, or T. */
  private char role(int part) {
    if (!all(part, "[-+]?[\\d.]++")) {
      boolean unit =
          word(part - 1).matches(".*\\d")
              && parts.get(part).stream().allMatch(text -> Units.symbol(text).isPresent());
      return unit || all(part, MONTH) || all(part, "(?i)[ap]m") ? 'T' : 'C';
    }
    if (word(part - 1).matches(CHANNEL) || word(part + 1).matches("nm|(?i)[kmg]?hz")) {
      return 'C';
    }
    boolean microManager = part == parts.size() - 1 && names.get(0).matches("img_\\d{9}_.*_\\d{3}");
    if (word(part - 1).matches(DEPTH) || microManager) {
      return 'Z';
    }
    if (word(part - 1).matches(POSITION)) {
      return 'P';
    }
    return liesBesideFrames(part) ? 'C' : 'T';
  }

  /** Whether a short number is no time, since another is called the frame: {@code im_488_t1}. */
  private boolean liesBesideFrames(int part) {
    return all(part, "\\d{1,3}")
        && !word(part - 1).matches(PART_OF_TIME)
        && (word(part + 1).matches(FRAME) || !Units.symbol(word(part + 1)).isPresent())
        && IntStream.range(0, parts.size())
            .filter(other -> word(other - 1).matches(FRAME) && all(other, "\\d{1,5}"))
            .anyMatch(other -> count(other) > count(part) && count(other) < files.size());
  }

  private long count(int part) {
    return parts.get(part).stream().distinct().count();
  }

  /**
   * Where each file has a count or a time of its own and the channels take turns, it gives the
   * files of one turn one number.
   */
  private void countTurns() {
    List<String> own = keys("T");
    List<String> lanes = keys("CPZ");
    int turn = distinct(lanes).size();
    if (turn < 2
        || turn > MOST_CHANNELS
        || files.size() < 3 * turn
        || distinct(own).size() < files.size()) {
      return;
    }
    int[] ranks = indices(own);
    String[] inTime = new String[ranks.length];
    IntStream.range(0, ranks.length).forEach(file -> inTime[ranks[file]] = lanes.get(file));
    if (IntStream.range(turn, ranks.length).allMatch(k -> inTime[k].equals(inTime[k - turn]))) {
      turns = Optional.of(Arrays.stream(ranks).map(rank -> rank / turn).toArray());
    }
  }

  /** For each file, the parts of some roles that vary, as one text. */
  private List<String> keys(String roles) {
    boolean inTurns = turns.isPresent() && roles.contains("T");
    String named = inTurns ? roles.replace("T", "") : roles;
    List<List<String>> own =
        varying()
            .filter(part -> named.indexOf(role(part)) >= 0)
            .mapToObj(parts::get)
            .collect(Collectors.toList());
    List<String> keys = new ArrayList<>();
    for (int file = 0; file < files.size(); file++) {
      StringJoiner key = new StringJoiner(" ", "", inTurns ? " " + turns.get()[file] : "");
      for (List<String> part : own) {
        key.add(part.get(file));
      }
      keys.add(key.toString());
    }
    return keys;
  }

  /** The parts that are not the same in all names. */
  private IntStream varying() {
    return IntStream.range(0, parts.size()).filter(part -> count(part) > 1);
  }

  private static List<String> distinct(List<String> keys) {
    List<String> distinct = new ArrayList<>(new TreeSet<>(keys));
    Map<String, String> natural = new HashMap<>();
    distinct.forEach(key -> natural.put(key, NameSpellings.naturalKey(key)));
    distinct.sort(Comparator.comparing(natural::get));
    return distinct;
  }

  private static int[] indices(List<String> keys) {
    Map<String, Integer> numbers = new HashMap<>();
    distinct(keys).forEach(key -> numbers.put(key, numbers.size()));
    return keys.stream().mapToInt(numbers::get).toArray();
  }

  /** Empty if the files are a plain row. */
  Optional<PageOrder> arrange(Path folder, OpenChoices choices, Description about) {
    countTurns();
    String roles = "";
    for (String role : new String[] {"C", "P", "Z"}) {
      double own = distinct(keys(role)).size();
      double others = distinct(keys("CPZT".replace(role, ""))).size();
      boolean few = !role.equals("C") || own <= MOST_CHANNELS;
      // A channel that is called one may be taken ever so seldom.
      boolean called =
          role.equals("C") && varying().anyMatch(part -> word(part - 1).matches(CHANNEL));
      boolean crossed = files.size() > (called ? others : FULL * own * others);
      roles += own > 1 && others > 1 && few && crossed ? role : "";
    }
    // Two parts that are crossed only with each other leave none to count the frames.
    String rest = "CPZT".replaceAll("[ " + roles + "]", "");
    if (roles.contains("P") && !roles.contains("Z") && distinct(keys(rest)).size() == 1) {
      roles = roles.replace("P", "");
      rest += "P";
    }
    if (roles.isEmpty() || distinct(keys("CPZT")).size() < files.size()) {
      turns = Optional.empty();
      long[] counts = varying().mapToLong(this::count).toArray();
      new RowOfNames(names).warning(counts, distinct(keys("C"))).ifPresent(about.warnings::add);
      return Optional.empty();
    }
    int[] channels = indices(keys(roles.contains("C") ? "C" : ""));
    int[] depths = indices(keys(roles.contains("Z") ? "Z" : ""));
    int[] frames = indices(keys(rest));
    int[] positions = indices(keys(roles.contains("P") ? "P" : ""));
    int count = Arrays.stream(positions).max().getAsInt() + 1;
    int position = choices.series(folder, Collections.nCopies(count, ""), about);
    PageOrder order = new PageOrder();
    for (int file = 0; file < files.size(); file++) {
      if (positions[file] == position) {
        order.add(files.get(file), file, new int[] {channels[file], depths[file], frames[file]});
      }
    }
    order.describe(about, 1);
    String named = roles.contains("C") ? " (" + String.join(", ", distinct(keys("C"))) + ")" : "";
    about.inferences.add(0, about.shapeInWords() + named + ", from the file names");
    return Optional.of(order);
  }
}
