package bmta.analysis.compare;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.model.BmtaException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;

/**
 * The places of a survey, in square blocks that are dealt at random into folds. Each fold is hidden
 * once, in all slices and channels. Blocks of one pixel hide readings at random.
 */
final class Folds {
  /** Unless their size is given, the blocks are the largest of which each fold gets so many. */
  private static final int BLOCKS_A_FOLD = 8;

  /** Of a block, in pixels. */
  final int side;

  private final BitSet[] places;

  /** Deals the places that were read. */
  Folds(Planes shape, BitSet read, int count, OptionalInt givenSide, long seed) {

    int width = shape.width;
    int largest = Math.max(width, shape.height);
    while (!givenSide.isPresent()
        && largest > 1
        && blocks(read, width, largest, 0).size() < BLOCKS_A_FOLD * count) {
      largest = (int) (0.9 * largest);
    }
    side = givenSide.orElse(largest);
    Random random = Generators.random(seed);
    int shift = random.nextInt(side);
    List<Long> blocks = blocks(read, width, side, shift);
    if (blocks.size() < count) {
      throw new BmtaException(
          "The readings lie in "
              + blocks.size()
              + (side > 1 ? " blocks" : " places")
              + ", which are too few for "
              + count
              + " folds. Give "
              + (side > 1 ? "a smaller block= or " : "")
              + "fewer folds=.");
    }
    Collections.shuffle(blocks, random);
    Map<Long, Integer> foldOf = new HashMap<>();
    blocks.forEach(block -> foldOf.put(block, foldOf.size() % count));
    places = new BitSet[count];
    Arrays.setAll(places, fold -> new BitSet());
    read.stream().forEach(p -> places[foldOf.get(block(p, width, side, shift))].set(p));
  }

  private static long block(int pixel, int width, int side, long shift) {
    return (pixel / width + shift) / side * (width + 2L) + (pixel % width + shift) / side;
  }

  private static List<Long> blocks(BitSet read, int width, int side, int shift) {
    return read.stream()
        .mapToObj(p -> block(p, width, side, shift))
        .distinct()
        .collect(Collectors.toList());
  }

  /** The places of one fold, rising. */
  int[] places(int fold) {
    return places[fold].stream().toArray();
  }

  /** Some planes with NaN in one fold. */
  Planes without(int fold, Planes planes) {
    return planes.with(planes.count, j -> Pixels.hidden(planes.get(j), places[fold]));
  }
}
