package bmta.data.stack;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.text.Quantity;
import bmta.testing.Stacks;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LayerTest {
  /** A map of 2 east + 3 north, in cells of some degrees from a corner. */
  private static Cube map(int width, int height, double west, double north, double cell) {
    Description about = new Description();
    about.place = Optional.of(EarthPlace.ofDegrees(width, height, west, north, cell, cell));
    Planes planes =
        Stacks.of(
            width,
            height,
            1,
            (x, y, t) -> 2 * (west + (x + 0.5) * cell) + 3 * (north - (y + 0.5) * cell));
    return new Cube("map", StoredPlanes.of(planes), about);
  }

  private static Cube scaled(Planes planes, double size, String unit) {
    Description about = new Description();
    about.pixelWidth = Optional.of(new Quantity(size, unit));
    return new Cube("plan", StoredPlanes.of(planes), about);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.013, 0.1, 0.37})
  void aSlopeComesOutTheSameFromAnyCellSize(double cell) {
    Cube stack = map(9, 7, 10, 50, 0.1);
    int side = (int) (3 / cell);
    float[] resampled = new Layer("guide", map(side, side, 9.03, 51.01, cell)).values(stack).get(0);
    assertArrayEquals(stack.values.plane(0, 0), resampled, 1e-4f);
  }

  @Test
  void beyondItsEdgeALayerHasNoValueAndMarksNothing() {
    Cube stack = map(4, 1, 179, 50, 1);
    Layer layer = new Layer("guide", map(2, 1, -180, 50, 1));
    assertArrayEquals(new float[] {0, 1, 1, 0}, layer.shares(stack).get(0));
    assertEquals(2, Pixels.countHoles(layer.values(stack).get(0)));
  }

  @Test
  void aThinWallIsNotSteppedOver() {
    Cube stack = scaled(Stacks.of(3, 1, 1, (x, y, t) -> 0), 1, "m");
    Cube plan = scaled(Stacks.of(30, 10, 1, (x, y, t) -> x == 11 ? -7 : 0), 10, "cm");
    assertArrayEquals(new float[] {0, 0.1f, 0}, new Layer("walls", plan).shares(stack).get(0));
    plan.about.origins[0] = -10;
    assertArrayEquals(new float[] {0, 0, 0.1f}, new Layer("walls", plan).shares(stack).get(0));
  }

  @Test
  void aLayerThatCannotBePlacedIsRefused() {
    Cube stack = map(4, 4, 10, 50, 0.1);
    Stacks.assertRefused(
        () -> new Layer("guide", map(4, 4, 11, 50, 0.1)).values(stack), "guide=", "lies elsewhere");
    Cube plan = scaled(Stacks.of(3, 4, 1, (x, y, t) -> 1), 1, "pixel");
    Stacks.assertRefused(
        () -> new Layer("guide", plan).values(stack), "is 3 x 4, but the slices are 4 x 4");
  }

  @Test
  void aResolutionForPrintingIsNoScale() {
    Planes marks = Stacks.of(8, 8, 1, (x, y, t) -> x % 2);
    assertArrayEquals(
        marks.get(0),
        new Layer("fill", scaled(marks, 0.035, "cm")).shares(scaled(marks, 50, "m")).get(0));
  }
}
