package bmta.core.kriging;

/** A model fitted to one class of pixels, with its share in the average of the best models. */
final class Candidate {
  final Model model;

  /** The kernel's variance in a pixel. */
  final double scale;

  final double share;

  Candidate(Model model, double scale, double share) {
    this.model = model;
    this.scale = scale;
    this.share = share;
  }
}
