package bmta.core.motion;

/** The ways to estimate a displacement. Left-out samples decide which one suits a stack. */
enum FlowPreset {
  /** Things that travel over a fixed background, as transmitters do over shadowing. */
  OBJECTS(true, 4, 1, 2, 1, true),
  /** A broad pattern that drifts over a fixed background, and changes as it goes. */
  DRIFT(true, 9, 0.3, 4, 0.7, false),
  /** The whole picture moves or deforms. */
  SCENE(false, 2, 0.03, 1, 1, true);

  /** Whether the mean of the window's samples is taken off first, and stays in place. */
  final boolean fixedBackground;

  /** The radius over which pixels are taken to move alike. */
  final int window;

  /** How hard a flat region is pulled to its neighbours' displacement. */
  final double stiffness;

  /** The radius of those neighbours. */
  final int smoothing;

  /** The part of the estimated displacement that is followed. */
  final double trust;

  /** Whether the displacement is dropped where it does not make the two samples more alike. */
  final boolean gated;

  FlowPreset(
      boolean fixedBackground,
      int window,
      double stiffness,
      int smoothing,
      double trust,
      boolean gated) {
    this.fixedBackground = fixedBackground;
    this.window = window;
    this.stiffness = stiffness;
    this.smoothing = smoothing;
    this.trust = trust;
    this.gated = gated;
  }
}
