package bmta.data.stack;

import bmta.core.runtime.Messages;
import bmta.data.meta.Notices;
import bmta.model.Notice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/** What may be wrong with the input of a {@link Request}, and the option that would mend it. */
final class InputWarnings {
  private static final int NAMED = 4;

  private final Request request;
  private final FitOptions options;
  private final HyperstackSeries lanes;
  private final Notices warnings;

  InputWarnings(Request request, Notices warnings) {
    this.request = request;
    this.warnings = warnings;
    options = request.options;
    lanes = request.lanes;
  }

  /** The start of a list of names. */
  static String firstFew(List<String> names) {
    return names.size() > NAMED
        ? String.join(", ", names.subList(0, NAMED)) + " and more"
        : String.join(", ", names);
  }

  void addAll() {
    warnings.addAll(lanes.description.warnings);
    if (options.slices.findsGaps()) {
      repeats();
      nearCopies();
      lostSamples();
      blankLanes();
    } else if (!options.slices.forbidsOthers()) {
      blanks();
    }
    if (!options.overrides.noData.filter(listed -> listed.length == 0).isPresent()) {
      sentinels();
    }
    if (CellStatistics.haveLostUnheard(lanes)) {
      warnings.add(
          "This stack has changed since it was imported, and no longer knows which readings were unheard, so they count as heard at the floor."
              + " Import the table again, with extent= or where= for a part of it.");
    }
    interleaving();
    damage();
    earlierPass();
    options.coordinates.note(lanes).ifPresent(warnings::add);
    request.timing.warning().ifPresent(warnings::add);
    request.recordedJumps().ifPresent(warnings::add);
    palette();
  }

  private void repeats() {
    int[] repeats = request.repeats();
    if (repeats.length > 0) {
      warnings.add(
          "Exact copies of the slice before, which some readers put in for dropped frames: "
              + Messages.someSlices(repeats)
              + ". To fill them, use missing=repeats.");
    }
  }

  private void nearCopies() {
    int[] copies = request.listed(lanes.gaps().nearCopies());
    if (copies.length > 0 && !lanes.provenance().isPresent()) {
      warnings.add(
          String.format(
              "Nearly copies of the slice before, though the scene changes around them: %s. If they stand in for dropped frames, list them too, as in missing=%s%s.",
              Messages.someSlices(copies),
              options.slices.finds(SliceChoice.Search.REPEATS) ? "repeats," : "auto,",
              Messages.slices(Arrays.copyOf(copies, Math.min(copies.length, 20)))));
    }
  }

  private void lostSamples() {
    if (lanes.madeAlongAxis().isPresent()
        && !lanes.provenance().filter(stored -> stored.holdsSamples).isPresent()) {
      warnings.add(
          "This result no longer holds the samples that it was made from, so all its slices count as measured."
              + " To account for their uncertainty, use the original stack.");
    } else if (lanes.provenance().isPresent() && !lanes.marks().isPresent()) {
      warnings.add(
          "This result has changed and no longer knows which pixels were readings, so those that were filled count as measured."
              + " To account for their uncertainty, use the original stack.");
    }
  }

  private void blankLanes() {
    List<String> blank = new ArrayList<>();
    for (int place = 0; place < lanes.layout.lanes(); place++) {
      if (request.isLeftBlank(place * lanes.values.components)) {
        blank.add(lanes.layout.name(place));
      }
    }
    if (!blank.isEmpty()) {
      boolean inTime = lanes.layout.run == StackAxis.Z || lanes.cube.size(StackAxis.Z) == 1;
      warnings.add(
          String.format(
              "Blank in every slice along %s, and left so: %s. To fill that too, reconstruct the result with axis=%s.",
              Messages.name(lanes.layout.axis), firstFew(blank), inTime ? "t" : "z"));
    }
  }

  private void earlierPass() {
    StackAxis earlier =
        Provenance.of(lanes.cube).map(stored -> stored.axis).orElse(lanes.layout.axis);
    if (earlier != lanes.layout.axis) {
      warnings.add(
          Notice.note(
              "what was filled along "
                  + Messages.name(earlier)
                  + " counts as measured here, so the uncertainty leaves its error out."));
    }
  }

  private void damage() {
    if (lanes.description.holes.isPresent()) {
      BitSet slices = new BitSet();
      IntStream.range(0, lanes.values.count)
          .filter(plane -> !lanes.description.holes.get().apply(plane).isEmpty())
          .forEach(plane -> slices.set(lanes.layout.stepOf(plane)));
      String named = Messages.someSlices(slices.stream().toArray());
      warnings.add(Notice.note("damaged= marks pixels in " + named + "."));
    }
  }

  /** A bare list turns the search for blank slices off, which users do not expect. */
  private void blanks() {
    int length = lanes.layout.length();
    int[] listed = options.slices.listed(length);
    int[] blank =
        IntStream.range(0, lanes.count())
            .filter(lane -> lanes.gaps().measured(lane, false).length > 0)
            .flatMap(lane -> zeros(lane, listed))
            .distinct()
            .sorted()
            .toArray();
    if (blank.length > 0) {
      String named =
          Messages.slices(SliceChoice.without(IntStream.range(0, length).toArray(), listed));
      warnings.add(
          String.format(
              "Blank, but counted as measured because missing= is a bare list: %s. To fill them too, use missing=auto%s.",
              Messages.someSlices(blank),
              named.isEmpty() ? "" : "," + (named.length() < 80 ? named : "...")));
    }
  }

  /** Slices that are all NaN count as missing even then, and the fit says so. */
  private IntStream zeros(int lane, int[] listed) {
    return Arrays.stream(SliceChoice.without(listed, lanes.gaps().measured(lane, false)))
        .filter(slice -> !request.isAllNan(lane, slice));
  }

  private void sentinels() {
    Set<String> codes = new LinkedHashSet<>();
    // Whole pictures clip at 0 and 255.
    for (int lane = 0; lane < lanes.count() && lanes.values.components == 1; lane++) {
      codes.addAll(lanes.sentinels(lane, request.candidates(lane), options.slices.findsGaps()));
    }
    NoDataDetector.warning(codes, lanes.values.noData()).ifPresent(warnings::add);
  }

  private void interleaving() {
    if (lanes.layout.lanes() == 1
        && !lanes.isResliced()
        && !lanes.description.coordinates.isPresent()
        && lanes.cube.size(StackAxis.C) == 1
        && !warnings.askFor(InputOverrides.CHANNELS)) {
      OptionalInt turn = Interleaving.channels(lanes.slices(0), request.candidates(0));
      if (turn.isPresent()) {
        warnings.add(
            String.format(
                "Slices that lie %s apart are far more alike than neighbours, which were blended all the same. If channels or depths take turns, use channels=%s.",
                turn.getAsInt(), turn.getAsInt()));
      }
    }
  }

  private void palette() {
    if (lanes.description.display.indexed) {
      warnings.add(
          "The palette's indices were taken as values. If their order means nothing, convert the image to RGB first.");
    }
  }
}
