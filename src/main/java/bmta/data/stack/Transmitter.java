package bmta.data.stack;

import java.awt.geom.Point2D;

/** A mast or access point on a stack's grid, and the channel that it serves. */
public final class Transmitter {
  /** As {@link #channel}, it stands for every one. */
  public static final int ALL_CHANNELS = -1;

  /** Its column and row, in pixels from the centre of the first. It may lie outside the plane. */
  public final double x;

  public final double y;

  /** Counts from 0. */
  public final int channel;

  /** Empty if it has none. */
  public final String name;

  /** Takes the fields. */
  public Transmitter(double x, double y, int channel, String name) {
    this.x = x;
    this.y = y;
    this.channel = channel;
    this.name = name;
  }

  /** Whether it transmits on a channel. */
  public boolean serves(int other) {
    return channel == ALL_CHANNELS || channel == other;
  }

  /** Its place in pixels from the top left corner, as figures take it. */
  public Point2D place() {
    return new Point2D.Double(x + 0.5, y + 0.5);
  }
}
