package bmta.model;

/** The two estimators. */
public enum Method {
  /** Basis and kernel fitted jointly to the data, by spatial band. */
  AUTO,
  /** The paper's fixed blend of a basis fit and a kernel average, then a Tucker fit. */
  PAPER
}
