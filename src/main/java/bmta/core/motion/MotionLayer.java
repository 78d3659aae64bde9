package bmta.core.motion;

/** What is taken to move. The samples decide how much each counts in a stack. */
enum MotionLayer {
  /** The whole picture moves or deforms. */
  SCENE(false, 2, 0.08, 1),

  /** Things travel over a fixed background, as transmitters do over shadowing. */
  OBJECTS(true, 3, 0.3, 2);

  /** Whether the mean of the window's samples is taken off first, and stays in place. */
  final boolean fixedBackground;

  /** The radius over which pixels are taken to move alike: wider resists noise, and blurs edges. */
  final int window;

  /** How hard a flat region is pulled to its neighbours' displacement. */
  final double stiffness;

  /** The radius of those neighbours. */
  final int smoothing;

  MotionLayer(boolean fixedBackground, int window, double stiffness, int smoothing) {
    this.fixedBackground = fixedBackground;
    this.window = window;
    this.stiffness = stiffness;
    this.smoothing = smoothing;
  }
}
