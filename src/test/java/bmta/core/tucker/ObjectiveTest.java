package bmta.core.tucker;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.linalg.Matrices;
import bmta.core.plane.Mixer;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Workers;
import bmta.core.tucker.Objective.Block;
import bmta.model.Settings;
import bmta.testing.Stacks;
import java.util.EnumSet;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectiveTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void gradientsMatchFiniteDifferences(boolean shared) {
    int height = shared ? 5 : 4;
    Planes stack = Stacks.of(5, height, 3, (x, y, t) -> Math.sin(x * y + t) + (shared ? 0 : x));
    Tensor tensor = new Tensor(5, height, Workers.map(3, stack::get).toArray(new float[0][]));
    Objective objective =
        new GradientDescent(tensor, new int[] {3, shared ? 3 : 2, 2}, shared, Settings.DEFAULTS)
            .start(new Random(3));
    assertEquals(distance(tensor, objective), objective.value(), 1e-6);
    for (Block block :
        shared ? EnumSet.complementOf(EnumSet.of(Block.X)) : EnumSet.allOf(Block.class)) {
      double[][] now = objective.get(block);
      double[][] gradient = objective.gradient(block);
      for (int k = 0; k < now.length * now[0].length; k++) {
        double[][] unit = new double[now.length][now[0].length];
        unit[k % now.length][k / now.length] = 1;
        double rise =
            objective.with(block, Matrices.plus(now, 1e-6, unit)).value()
                - objective.with(block, Matrices.plus(now, -1e-6, unit)).value();
        assertEquals(rise / 2e-6, Matrices.dot(gradient, unit), 1e-6, block.name());
      }
    }
  }

  /** The objective the long way, from the model's own pixels. */
  private static double distance(Tensor tensor, Objective objective) {
    Tucker model =
        new Tucker(
            objective.core(),
            objective.get(Block.Y),
            objective.get(Block.X),
            objective.get(Block.AXIAL),
            new double[0]);
    float[][] planes = Mixer.mix(model.planes(), Matrices.transpose(model.axial));
    return IntStream.range(0, planes.length)
        .mapToDouble(
            k ->
                planes[k].length
                    * Pixels.meanSquaredError(
                        planes[k],
                        Mixer.mix(
                            new float[][] {tensor.planes[k]}, 1 / Math.sqrt(tensor.squaredNorm))))
        .sum();
  }
}
