package bmta.model;

/** The family of functions along the axis that make the columns of the paper's S. */
public enum Basis {
  /** Fitted by {@link Method#AUTO}; Legendre for {@link Method#PAPER}. */
  AUTO,
  /** Polynomials. */
  LEGENDRE,
  /** Cosines of the DCT-II. */
  DCT,
  /** A constant, then the cosine and sine of each harmonic of a period. */
  FOURIER,
  /** A matrix of the user's, set through {@link Settings.Builder#basis(double[][])}. */
  CUSTOM
}
