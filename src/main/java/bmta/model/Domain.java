package bmta.model;

/** The scale on which values are fitted. */
public enum Domain {
  /** The values as they are. */
  LINEAR,
  /** Their logarithm, for powers in watts; results come back in watts. */
  LOG
}
