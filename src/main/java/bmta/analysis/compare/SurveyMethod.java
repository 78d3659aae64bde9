package bmta.analysis.compare;

/** The methods that are scored on the hidden readings of a survey. */
public enum SurveyMethod {
  AUTO,
  /** The same without guides, transmitters and walls. */
  AUTO_NO_SITE,
  /** Ordinary kriging. */
  KRIGING,
  /** Inverse-distance weighting, which has no band. */
  IDW
}
