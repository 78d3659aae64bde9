package bmta.core.estimate;

import bmta.core.plane.Planes;
import java.util.Arrays;
import java.util.List;

/** A map that is known everywhere, and may help to predict the values. */
public final class Feature {
  /** How a feature enters the model. */
  public enum Role {
    /** The values may rise and fall with it. It has one plane. */
    TREND,

    /** The residuals may be scaled by it. It has one plane. */
    SPREAD,

    /** Places may be alike where its planes are; a distance of 1 leaves a correlation of 0.4. */
    COORDINATES,

    /** It takes no part in the fit, but its regression coefficient is reported under its name. */
    REPORTED
  }

  public final String name;
  public final Role role;

  /** The kinds of knowledge that it is made from. The report gives the gain of each. */
  public final List<String> sources;

  /** Its components. Each has one plane, or one for each input slice; NaN where it is unknown. */
  public final List<Planes> components;

  /** Takes what the fields say. */
  public Feature(String name, Role role, List<String> sources, Planes... components) {
    this.name = name;
    this.role = role;
    this.sources = sources;
    this.components = Arrays.asList(components);
  }

  /** Whether it differs from slice to slice. */
  public boolean varies() {
    return components.stream().anyMatch(planes -> planes.count > 1);
  }
}
