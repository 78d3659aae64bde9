package bmta.data.stack;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.core.plane.Pixels;
import bmta.data.image.Images;
import bmta.data.meta.Description;
import bmta.data.text.Quantity;
import bmta.model.Notice;
import bmta.testing.Stacks;
import java.util.Optional;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CubeTest {
  /** 3 x 4 pixels in 2 channels, 5 depths and 2 frames, each with a value of its own. */
  private static Cube cube(PixelType type) {
    Description about = new Description();
    about.shape(2, 5, 2);
    about.noData = new double[] {7};
    return new Cube(
        "cube",
        StoredPlanes.of(
            3, 4, 20, type, j -> IntStream.range(12 * j, 12 * j + 12).asDoubleStream().toArray()),
        about);
  }

  private static float[] flat(RandomAccessibleInterval<FloatType> image) {
    float[] values = new float[(int) Intervals.numElements(image)];
    int next = 0;
    for (FloatType value : Views.flatIterable(image)) {
      values[next++] = value.get();
    }
    return values;
  }

  @ParameterizedTest
  @EnumSource(names = {"UINT8", "INT16", "FLOAT32", "INT64"})
  void aSeriesAlongXOrYIsThePermutedImage(PixelType type) {
    Cube cube = cube(type);
    float[] expected =
        Pixels.floats(IntStream.range(0, 240).mapToDouble(p -> p == 7 ? Double.NaN : p).toArray());
    assertArrayEquals(expected, flat(cube));
    assertArrayEquals(
        flat(Views.permute(cube, 1, 3)), flat(cube.resliced(StackAxis.Y, StackAxis.Z)));
    Cube columns = cube.resliced(StackAxis.X, StackAxis.Z);
    assertArrayEquals(flat(Views.permute(Views.permute(cube, 0, 1), 1, 3)), flat(columns));
    assertArrayEquals(
        expected, flat(new Cube("", Resliced.back(StackAxis.X, columns.stored, 2, 3), cube.about)));
  }

  @Test
  void aDescriptionSurvivesImageJWithItsNoticesTyped() {
    Description about = cube(PixelType.UINT8).about;
    about.pixelWidth = Optional.of(new Quantity(25, "m"));
    about.timeStep = Optional.of(new Quantity(3, "h"));
    about.valueUnit = "dBm";
    about.warnings.add(Notice.warning("Files take turns.").settledBy("channels"));
    Cube back = Images.cube(Images.of(cube(PixelType.UINT8).with(about)));
    assertArrayEquals(new int[] {3, 4, 2, 5, 2}, back.sizes());
    assertArrayEquals(new double[] {0, 25, 50, 75}, back.coordinates(StackAxis.Y).values);
    assertEquals("h", back.coordinates(StackAxis.T).unit);
    assertFalse(back.step(StackAxis.Z).isPresent());
    assertEquals("dBm", back.about.valueUnit);
    assertArrayEquals(about.noData, back.about.noData);
    assertTrue(back.about.warnings.askFor("channels"));
  }

  @Test
  void onlySymmetricMatricesAndMoleculesGoToChemistry() {
    Cube map =
        new Cube(
            "", StoredPlanes.of(Stacks.of(9, 9, 3, (x, y, t) -> x - y * y)), new Description());
    Cube matrices =
        new Cube(
            "", StoredPlanes.of(Stacks.of(9, 9, 3, (x, y, t) -> x * y - 9)), new Description());
    assertFalse(Request.of(map, new FitOptions()).mayHoldHessians());
    assertTrue(Request.of(matrices, new FitOptions()).mayHoldHessians());
  }
}
