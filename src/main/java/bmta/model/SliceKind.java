package bmta.model;

/** Where an output slice comes from. */
public enum SliceKind {
  /** It lies at a sampled coordinate. */
  MEASURED,
  /** It lies between two samples. */
  RECONSTRUCTED,
  /** It lies beyond the first or the last sample. */
  EXTRAPOLATED
}
