package bmta.data.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import ij.ImagePlus;
import ij.ImageStack;
import ij.plugin.HyperStackConverter;
import ij.process.ImageConverter;
import ij.process.StackConverter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Our virtual stacks under ImageJ's own commands. */
class LazyStackTest {
  private final LazyStack stack =
      new LazyStack(
          StoredPlanes.of(2, 1, 6, PixelType.FLOAT32, index -> new double[] {10 * index, 255}));

  private final ImagePlus image = new ImagePlus("lazy", stack);

  private ImageStack inMemory() {
    return Images.loaded(Images.cube(new ImagePlus("", stack))).getStack();
  }

  private static int[] firstPixels(ImageStack planes) {
    return IntStream.rangeClosed(1, planes.getSize())
        .map(n -> (int) planes.getProcessor(n).getf(0))
        .toArray();
  }

  @Test
  void stackToHyperstackReordersEveryWayOfReading() {
    stack.setSliceLabel("fourth", 4);
    ImagePlus hyperstack = HyperStackConverter.toHyperStack(image, 2, 3, 1, "xyzct", "grayscale");
    int[] expected = {0, 30, 10, 40, 20, 50};
    assertArrayEquals(expected, firstPixels(hyperstack.getStack()));
    assertArrayEquals(expected, firstPixels(inMemory()));
    assertEquals("fourth", inMemory().getSliceLabel(2));
  }

  @Test
  void slicesCanBeDeleted() {
    stack.setSliceLabel("fourth", 4);
    stack.deleteSlice(2);
    stack.deleteLastSlice();
    assertArrayEquals(new int[] {0, 20, 30, 40}, firstPixels(stack));
    assertArrayEquals(new int[] {0, 20, 30, 40}, firstPixels(inMemory()));
    assertEquals("fourth", stack.getSliceLabel(3));
  }

  @Test
  void theTypeCanBeChanged() {
    boolean before = ImageConverter.getDoScaling();
    ImageConverter.setDoScaling(false);
    try {
      new StackConverter(image).convertToGray16();
    } finally {
      ImageConverter.setDoScaling(before);
    }
    assertEquals(16, image.getBitDepth());
    assertArrayEquals(new int[] {0, 10, 20, 30, 40, 50}, firstPixels(image.getStack()));
  }

  @Test
  void labelsAndVoxelsCanBeReadInBulk() {
    stack.setSliceLabel("second", 2);
    assertArrayEquals(
        new String[] {null, "second", null, null, null, null}, stack.getSliceLabels());
    assertArrayEquals(new float[] {20, 30}, stack.getVoxels(0, 0, 2, 1, 1, 2, null));
  }
}
