package bmta.analysis.report;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** Symbols with their names, in as many rows as they need. */
final class Legend {
  private static final int SYMBOL = 12;

  /** Each symbol draws itself around a point. */
  private final Map<String, BiConsumer<Graphics2D, Point2D>> entries = new LinkedHashMap<>();

  /** Adds a symbol, unless its name is empty. */
  void add(String name, BiConsumer<Graphics2D, Point2D> symbol) {
    if (!name.isEmpty()) {
      entries.put(name, symbol);
    }
  }

  /** Adds a patch of colour. */
  void add(String name, Color colour) {
    add(
        name,
        (pen, at) -> {
          pen.setColor(colour);
          pen.fill(new Rectangle2D.Double(at.getX() - SYMBOL / 2.0, at.getY() - 4, SYMBOL, 9));
        });
  }

  /** Where each entry starts, from the legend's top left corner. */
  private Map<String, Point2D> layout(int width) {
    Map<String, Point2D> starts = new LinkedHashMap<>();
    double x = 0;
    double y = 0;
    for (String name : entries.keySet()) {
      double length = SYMBOL + 4 + Pens.width(name);
      if (x > 0 && x + length > width) {
        x = 0;
        y += Pens.LINE;
      }
      starts.put(name, new Point2D.Double(x, y));
      x += length + SYMBOL;
    }
    return starts;
  }

  int height(int width) {
    return layout(width).values().stream()
        .mapToInt(start -> (int) start.getY() + Pens.LINE)
        .max()
        .orElse(0);
  }

  void draw(Graphics2D pen, int left, int top, int width) {
    layout(width)
        .forEach(
            (name, start) -> {
              double x = left + start.getX();
              double middle = top + start.getY() + Pens.LINE / 2.0;
              entries.get(name).accept(pen, new Point2D.Double(x + SYMBOL / 2.0, middle));
              Pens.text(pen, name, x + SYMBOL + 4, middle + 4.5, 0);
            });
  }
}
