package bmta.ui.imagej;

import bmta.analysis.report.Charts;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import javax.swing.JComponent;

/**
 * A strip that shows which slices are measured. A click or drag toggles slices; the ruler above
 * moves the current slice; the wheel zooms, so that single slices of a long series can be hit.
 */
final class Timeline extends JComponent {
  private static final long serialVersionUID = 1L;
  private static final int RULER = 20;
  private static final int EDGE = 6;
  private static final int FEWEST_SHOWN = 20;
  private static final Color MISSING = new Color(0xf6d9b8);
  private static final Color CURRENT = new Color(0xc2301c);

  private final transient Runnable onToggle;
  private final transient IntConsumer onMove;
  private BitSet measured = new BitSet();
  private int length = 1;
  private int current;

  /** The first slice in view, and how many are. */
  private int first;

  private int shown = 1;

  Timeline(Runnable onToggle, IntConsumer onMove) {
    this.onToggle = onToggle;
    this.onMove = onMove;
    setName("timeline");
    setPreferredSize(new Dimension(640, RULER + 30));
    setToolTipText("");
    Mouse mouse = new Mouse();
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
    addMouseWheelListener(mouse);
  }

  void setSlices(int count, int[] measuredSlices) {
    if (count != length) {
      length = count;
      first = 0;
      shown = count;
    }
    measured = new BitSet();
    Arrays.stream(measuredSlices).forEach(measured::set);
    repaint();
  }

  int[] measured() {
    return measured.stream().toArray();
  }

  void setCurrent(int slice) {
    current = slice;
    if (slice < first || slice >= first + shown) {
      view(slice - shown / 2, shown);
    }
    repaint();
  }

  private void view(int from, int count) {
    shown = Math.max(Math.min(FEWEST_SHOWN, length), Math.min(length, count));
    first = Math.max(0, Math.min(length - shown, from));
    repaint();
  }

  private int span() {
    return Math.max(1, getWidth() - 2 * EDGE);
  }

  private int sliceAt(int x) {
    return first + (int) Math.max(0, Math.min(shown - 1, (long) (x - EDGE) * shown / span()));
  }

  private int left(int slice) {
    return EDGE + (int) (((long) (slice - first) * span() + shown - 1) / shown);
  }

  /** The middle of a slice's cell. */
  Point centre(int slice) {
    return new Point((left(slice) + left(slice + 1)) / 2, (RULER + getHeight()) / 2);
  }

  @Override
  public String getToolTipText(MouseEvent event) {
    int slice = sliceAt(event.getX());
    return "Slice " + (slice + 1) + ": " + (measured.get(slice) ? "measured" : "missing");
  }

  @Override
  protected void paintComponent(Graphics pen) {
    ((Graphics2D) pen)
        .setRenderingHint(
            RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    int height = getHeight() - RULER - 1;
    for (int x = EDGE; x < EDGE + span(); x++) {
      int from = sliceAt(x);
      int to = Math.max(from + 1, x + 1 == EDGE + span() ? first + shown : sliceAt(x + 1));
      int count = measured.get(from, to).cardinality();
      // A column that holds both kinds shows a good part of each, so one gap in many is still seen.
      int filled =
          count == 0
              ? 0
              : count == to - from ? height : height / 3 + height / 3 * count / (to - from);
      boolean border = span() >= 4 * shown && x == left(from);
      pen.setColor(border ? Color.WHITE : MISSING);
      pen.fillRect(x, RULER, 1, height - filled);
      pen.setColor(border ? Color.WHITE : Charts.MEASURED);
      pen.fillRect(x, RULER + height - filled, 1, filled);
    }
    paintRuler(pen);
    if (current >= first && current < first + shown) {
      int x = centre(current).x;
      pen.setColor(CURRENT);
      pen.fillPolygon(new int[] {x - 5, x + 5, x}, new int[] {RULER - 7, RULER - 7, RULER}, 3);
      pen.drawLine(x, RULER, x, RULER + height - 1);
    }
  }

  private void paintRuler(Graphics pen) {
    int step = 1;
    for (int k = 0; (long) step * span() < 55L * shown; k++) {
      step = k % 3 == 1 ? step / 2 * 5 : step * 2;
    }
    pen.setColor(Color.DARK_GRAY);
    for (int number = (first / step + 1) * step; number <= first + shown; number += step) {
      int x = centre(number - 1).x;
      int width = pen.getFontMetrics().stringWidth(Integer.toString(number));
      pen.drawLine(x, RULER - 4, x, RULER - 1);
      pen.drawString(
          Integer.toString(number),
          Math.max(0, Math.min(getWidth() - width, x - width / 2)),
          RULER - 8);
    }
  }

  private final class Mouse extends MouseAdapter {
    private int anchor;

    /** The slices before the drag began; null while the ruler is dragged. */
    private BitSet before;

    @Override
    public void mousePressed(MouseEvent event) {
      anchor = sliceAt(event.getX());
      before = event.getY() < RULER ? null : (BitSet) measured.clone();
      mouseDragged(event);
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      int slice = sliceAt(event.getX());
      if (before != null) {
        measured = (BitSet) before.clone();
        measured.set(Math.min(anchor, slice), Math.max(anchor, slice) + 1, !before.get(anchor));
        onToggle.run();
      }
      setCurrent(slice);
      onMove.accept(slice);
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      if (event.isShiftDown()) {
        view(first + event.getWheelRotation() * Math.max(1, shown / 8), shown);
        return;
      }
      int slice = sliceAt(event.getX());
      int count =
          (int)
              Math.max(
                  FEWEST_SHOWN, Math.min(length, shown * Math.pow(1.6, event.getWheelRotation())));
      view(slice - (int) ((long) (slice - first) * count / shown), count);
    }
  }
}
