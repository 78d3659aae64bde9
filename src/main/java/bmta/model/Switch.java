package bmta.model;

/** A choice that BMTA makes from the data unless it is told. */
public enum Switch {
  /** Decided from the data. */
  AUTO,
  /** On. */
  TRUE,
  /** Off. */
  FALSE
}
