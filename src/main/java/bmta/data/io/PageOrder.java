package bmta.data.io;

import bmta.core.runtime.Limits;
import bmta.data.meta.Description;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Which page of which file lies at each channel, depth and frame. Some places may have none. */
final class PageOrder {
  /** One page, or one file of a folder, and its place. */
  static final class Page {
    final Path file;
    final int number;

    /** Channel, depth and frame. */
    private final int[] place;

    private Page(Path file, int number, int[] place) {
      this.file = file;
      this.number = number;
      this.place = place;
    }
  }

  final List<Page> pages = new ArrayList<>();

  /** Channels, slices and frames: just enough for the pages. */
  final int[] sizes = {1, 1, 1};

  /** Pages of one file in ImageJ's order, with so many channels and slices to a frame. */
  static PageOrder of(Path file, int[] numbers, int channels, int slices) {
    PageOrder order = new PageOrder();
    for (int k = 0; k < numbers.length; k++) {
      order.add(
          file, numbers[k], new int[] {k % channels, k / channels % slices, k / channels / slices});
    }
    return order;
  }

  /** Pages of one file as a plain row of slices. */
  static PageOrder row(Path file, int[] numbers) {
    return of(file, numbers, 1, numbers.length);
  }

  void add(Path file, int number, int[] place) {
    pages.add(new Page(file, number, place));
    Limits.checkCount(pages.size(), "The stack");
    for (int d = 0; d < 3; d++) {
      sizes[d] = Math.max(sizes[d], place[d] + 1);
    }
  }

  /** Where each depth and frame spans so many steps: the same with those steps as channels. */
  PageOrder folded(int[] steps) {
    Limits.checkCount((double) sizes[0] * steps[1] * steps[2], "The stack");
    PageOrder order = new PageOrder();
    for (Page page : pages) {
      int[] place = page.place.clone();
      for (int d = 1; d < 3; d++) {
        place[0] = place[0] * steps[d] + place[d] % steps[d];
        place[d] /= steps[d];
      }
      order.add(page.file, page.number, place);
    }
    return order;
  }

  /** The pages in ImageJ's order, with null where there is none. */
  Page[] inOrder() {
    Limits.checkCount((double) sizes[0] * sizes[1] * sizes[2], "The stack");
    Page[] all = new Page[sizes[0] * sizes[1] * sizes[2]];
    pages.forEach(
        page -> all[(page.place[2] * sizes[1] + page.place[1]) * sizes[0] + page.place[0]] = page);
    return all;
  }

  /** Gives a description the dimensions, where each page has so many channels of its own. */
  void describe(Description about, int bands) {
    about.shape(sizes[0] * bands, sizes[1], sizes[2]);
    long absent = (long) sizes[0] * sizes[1] * sizes[2] - pages.size();
    if (absent > 0) {
      about.inferences.add("planes that are absent count as gaps (" + absent + ")");
    }
  }
}
