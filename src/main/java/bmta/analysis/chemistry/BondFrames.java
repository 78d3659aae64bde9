package bmta.analysis.chemistry;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;

/**
 * A frame for each pair of atoms that turns with the line between them along a path.
 *
 * <p>Where a group turns, its stiff bonds sweep through the Cartesian entries, and interpolating
 * those mixes stretches into the soft modes. In its own frame, a pair's block hardly changes.
 */
final class BondFrames {
  private final double[] places;
  private final DoubleFunction<double[]> positions;

  /** By sample, atom and earlier atom: how the pair has turned since the first sample. */
  private final Rotation[][][] turns;

  /** Takes the samples' rising places, and the aligned positions at any place. */
  BondFrames(double[] places, DoubleFunction<double[]> positions) {
    this.places = places;
    this.positions = positions;
    turns = new Rotation[places.length][][];
    for (int k = 0; k < places.length; k++) {
      turns[k] = turnsAt(places[k], Math.max(0, k - 1));
    }
  }

  /** A Hessian at some place, as if every pair lay as in the first sample. */
  double[] steadied(double place, double[] hessian) {
    return turned(hessian, turnsAt(place), Rotation::inverse);
  }

  /** The linear map that undoes this. */
  UnaryOperator<double[]> restoring(double place) {
    Rotation[][] here = turnsAt(place);
    return steady -> turned(steady, here, UnaryOperator.identity());
  }

  private Rotation[][] turnsAt(double place) {
    int found = Arrays.binarySearch(places, place);
    return found >= 0 ? turns[found] : turnsAt(place, Math.max(0, -found - 2));
  }

  /** Each pair takes the shortest way from where it lay at a sample. */
  private Rotation[][] turnsAt(double place, int sample) {
    List<Vector3D> from = Structure.atoms(positions.apply(places[sample]));
    List<Vector3D> to = Structure.atoms(positions.apply(place));
    Rotation[][] here = new Rotation[to.size()][];
    for (int a = 0; a < here.length; a++) {
      here[a] = new Rotation[a];
      for (int b = 0; b < a; b++) {
        Rotation step =
            Rotation.between(from.get(a).subtract(from.get(b)), to.get(a).subtract(to.get(b)));
        here[a][b] = turns[sample] == null ? step : step.after(turns[sample][a][b]);
      }
    }
    return here;
  }

  private static double[] turned(
      double[] hessian, Rotation[][] turns, UnaryOperator<Rotation> sense) {
    int size = 3 * turns.length;
    double[] turned = hessian.clone();
    for (int a = 0; a < turns.length; a++) {
      for (int b = 0; b < a; b++) {
        double[] block = Squares.block(hessian, a, b);
        double[] change = Squares.mix(1, sense.apply(turns[a][b]).matrix(block), -1, block);
        add(turned, size, a, b, change);
        add(turned, size, b, a, Squares.transposed(change));
      }
    }
    return turned;
  }

  /**
   * Changes the block of two atoms. The first's own block takes up the forces that would act under
   * a translation, as far as it can and stay symmetric, and each row keeps its sum.
   */
  private static void add(double[] hessian, int size, int a, int b, double[] change) {
    double[] even = Squares.symmetric(change);
    for (int p = 0; p < 9; p++) {
      int row = (3 * a + p / 3) * size;
      hessian[row + 3 * b + p % 3] += change[p];
      hessian[row + 3 * a + p % 3] -= even[p];
      hessian[row + 3 * a + p / 3] -= change[p] - even[p];
    }
  }
}
