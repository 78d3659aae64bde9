package bmta.model;

/** How the Tucker model is fitted. */
public enum Solver {
  /** Higher-order orthogonal iteration. */
  HOOI,
  /** The paper's alternating gradient descent. */
  GRADIENT
}
