package bmta.analysis.report;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.List;

/** Low graphs one above the other, whose horizontal axis is a ruler that is drawn elsewhere. */
public final class Strips {
  private static final int HEADING = 22;

  private final String heading;
  private final List<Graph> graphs;
  private final int cursor;

  /** The cursor is a slice of the graphs. */
  public Strips(String heading, List<Graph> graphs, int cursor) {
    this.heading = heading;
    this.graphs = graphs;
    this.cursor = cursor;
  }

  /** Draws a range of the horizontal axis across the whole width, less an edge on either side. */
  public void draw(Graphics2D pen, Dimension size, int edge, double[] range) {
    int width = size.width - 2 * edge;
    int height = (size.height - HEADING) / graphs.size();
    Pens.heading(pen, heading, edge, HEADING - 6, width);
    for (int k = 0; k < graphs.size(); k++) {
      Rectangle box =
          new Rectangle(edge, HEADING + k * height + Pens.LINE, width, height - Pens.LINE - 3);
      new GraphDrawing(graphs.get(k), box, range).drawAsStrip(pen, cursor);
    }
  }
}
