package bmta.core.tucker;

import bmta.core.estimate.Estimator;
import bmta.core.estimate.Findings;
import bmta.core.linalg.Matrices;
import bmta.core.plane.Mixer;
import bmta.core.runtime.Messages;
import bmta.model.Rank;
import bmta.model.Settings;
import java.util.Arrays;

/** The Tucker fit of another estimator's slices. */
public final class LowRank implements Estimator {
  private final Estimator source;
  private final Settings settings;
  private final Tucker model;
  private final float[][] planes;

  /** The weight of each plane, one row an output. */
  private final double[][] weights;

  /** Fits the compressed slices of the source. */
  public LowRank(
      Estimator source, Compression slices, Rank rank, boolean symmetric, Settings settings) {
    this.source = source;
    this.settings = settings;
    model = Tucker.fit(slices.tensor, rank, symmetric, settings);
    planes = model.planes();
    weights = Matrices.transpose(Matrices.times(model.axial, slices.basis));
  }

  @Override
  public float[][] slices(int[] outputs) {
    return Mixer.mix(
        planes, Arrays.stream(outputs).mapToObj(j -> weights[j]).toArray(double[][]::new));
  }

  /** Before the rank cut, whose factors have seen the sample. */
  @Override
  public float[] heldOut(int sample) {
    return source.heldOut(sample);
  }

  @Override
  public void describe(Findings findings) {
    source.describe(findings);
    findings.setting("rank", Math.max(model.y.length, model.x.length) + "," + planes.length);
    findings.setting("solver", Messages.name(settings.solver()));
    findings.history(model.history);
  }
}
