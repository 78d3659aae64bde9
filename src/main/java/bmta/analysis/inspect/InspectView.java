package bmta.analysis.inspect;

/** What Inspect plots beside its maps. */
public enum InspectView {
  COURSE("Course of a place"),
  FOLDED("Folded by its cycle"),
  MODEL("Basis and kernel");

  private final String label;

  InspectView(String label) {
    this.label = label;
  }

  @Override
  public String toString() {
    return label;
  }
}
