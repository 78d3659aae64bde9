package bmta.model;

/** The Tucker ranks: the paper's r1 across the plane and r2 along the axis. */
public final class Rank {
  /** Cuts only what is noise. */
  public static final Rank AUTO = new Rank(0, 0);

  /** Cuts nothing. */
  public static final Rank FULL = new Rank(-1, -1);

  private final int spatial;
  private final int axial;

  private Rank(int spatial, int axial) {
    this.spatial = spatial;
    this.axial = axial;
  }

  /**
   * Fixed ranks. Those above what the data has are capped, with a note.
   *
   * @param spatial r1, across the plane
   * @param axial r2, along the axis
   * @return the ranks
   * @throws BmtaException if either is below 1
   */
  public static Rank of(int spatial, int axial) {
    if (spatial < 1 || axial < 1) {
      throw new BmtaException("rank must be two numbers of at least 1, such as rank=20,5.");
    }
    return new Rank(spatial, axial);
  }

  /** False for {@link #AUTO} and {@link #FULL}. */
  public boolean isFixed() {
    return spatial > 0;
  }

  /** r1, if the rank is fixed. */
  public int spatial() {
    return spatial;
  }

  /** r2, if the rank is fixed. */
  public int axial() {
    return axial;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Rank
        && spatial == ((Rank) other).spatial
        && axial == ((Rank) other).axial;
  }

  @Override
  public int hashCode() {
    return 31 * spatial + axial;
  }

  @Override
  public String toString() {
    if (isFixed()) {
      return spatial + "," + axial;
    }
    return spatial == 0 ? "auto" : "full";
  }
}
