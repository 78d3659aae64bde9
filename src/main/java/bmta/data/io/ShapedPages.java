package bmta.data.io;

import bmta.data.meta.Description;
import bmta.data.meta.TiffTags;
import bmta.data.text.Numbers;
import bmta.model.BmtaException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The pages of an array that tifffile wrote, whose description has its shape and perhaps axes. */
final class ShapedPages {
  private static final Pattern SHAPE =
      Pattern.compile("(?:\"shape\": ?\\[|^shape=\\()([\\d, ]++)[\\])]");
  private static final Pattern AXES = Pattern.compile("\"axes\": ?\"(\\p{Alpha}++)\"");

  private ShapedPages() {}

  private static boolean describes(String description) {
    return SHAPE.matcher(description).find();
  }

  /** Empty if the pages are a plain row. Each array in the file is a series. */
  static Optional<PageOrder> read(
      TiffTags tags, int[] pages, OpenChoices choices, Description about) throws IOException {
    if (!describes(tags.text(pages[0], TiffTags.DESCRIPTION))) {
      return Optional.empty();
    }
    List<Integer> starts = new ArrayList<>();
    for (int k = 0; k < pages.length; k++) {
      if (describes(tags.text(pages[k], TiffTags.DESCRIPTION))) {
        starts.add(k);
      }
    }
    // A loop that writes frame by frame makes each an array of its own.
    if (starts.size() == pages.length && pages.length > 1) {
      return Optional.empty();
    }
    int series =
        starts.size() > 1
            ? choices.series(tags.file, Collections.nCopies(starts.size(), ""), about)
            : 0;
    starts.add(pages.length);
    int[] own = Arrays.copyOfRange(pages, starts.get(series), starts.get(series + 1));
    String text = tags.text(own[0], TiffTags.DESCRIPTION);
    if (text.contains("\"truncated\": true")) {
      throw new BmtaException(
          tags.file + " lists only the first of its planes. Write it again without truncate=True.");
    }
    Matcher shape = SHAPE.matcher(text);
    int[] sizes =
        Arrays.stream((shape.find() ? shape.group(1) : "").split(",", -1))
            .flatMapToDouble(Numbers::machine)
            .mapToInt(size -> (int) size)
            .toArray();
    int leading = 0;
    double product = 1;
    while (leading < sizes.length && product < own.length) {
      product *= sizes[leading++];
    }
    if (product != own.length) {
      about.inferences.add("its pages are a plain row, since they do not make the declared shape");
      return Optional.of(PageOrder.row(tags.file, own));
    }
    Matcher axes = AXES.matcher(text);
    String named =
        axes.find() && axes.group(1).length() == sizes.length
            ? axes.group(1).substring(0, leading).toUpperCase(Locale.ROOT)
            : String.join("", Collections.nCopies(leading, "Q"));
    if (named.matches(".*[XY].*")) {
      throw new BmtaException(
          tags.file
              + " has the axes "
              + axes.group(1)
              + ", so its pages are no pictures. Write it again with Y and X last.");
    }
    return Optional.of(arrange(tags, own, Arrays.copyOf(sizes, leading), named, choices, about));
  }

  private static PageOrder arrange(
      TiffTags tags,
      int[] pages,
      int[] sizes,
      String named,
      OpenChoices choices,
      Description about) {
    char[] letters = named.replace('S', 'C').toCharArray();
    boolean guessed = nameUnknown(letters, sizes);
    int positions = 1;
    for (int d = 0; d < sizes.length; d++) {
      positions *= "CZT".indexOf(letters[d]) < 0 ? sizes[d] : 1;
    }
    int position =
        positions > 1 ? choices.series(tags.file, Collections.nCopies(positions, ""), about) : 0;
    PageOrder order = new PageOrder();
    for (int k = 0; k < pages.length; k++) {
      int[] place = new int[3];
      int own = 0;
      int stride = pages.length;
      for (int d = 0; d < sizes.length; d++) {
        stride /= sizes[d];
        int index = k / stride % sizes[d];
        int dimension = "CZT".indexOf(letters[d]);
        if (dimension < 0) {
          own = own * sizes[d] + index;
        } else {
          place[dimension] = place[dimension] * sizes[d] + index;
        }
      }
      if (own == position) {
        order.add(tags.file, pages[k], place);
      }
    }
    if (guessed) {
      about.inferShape(order.sizes[0], order.sizes[1], order.sizes[2]);
    }
    return order;
  }

  /** Gives axes without a meaning the free ones, as in a .npy file; true if that was a choice. */
  private static boolean nameUnknown(char[] letters, int[] sizes) {
    List<Integer> unknown = new ArrayList<>();
    for (int d = 0; d < letters.length; d++) {
      if (sizes[d] > 1 && "QI".indexOf(letters[d]) >= 0) {
        unknown.add(d);
      }
    }
    String usual = new String[] {"", "ZTC", "TCZ", "TZC"}[Math.min(3, unknown.size())];
    String free = usual.replaceAll("[ " + new String(letters) + "]", "");
    // What is left over at the front counts positions.
    int skipped = Math.max(0, unknown.size() - free.length());
    for (int k = skipped; k < unknown.size(); k++) {
      letters[unknown.get(k)] = free.charAt(k - skipped);
    }
    return !unknown.isEmpty() && Arrays.stream(sizes).filter(size -> size > 1).count() > 1;
  }
}
