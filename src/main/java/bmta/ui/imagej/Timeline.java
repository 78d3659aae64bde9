package bmta.ui.imagej;

import bmta.analysis.inspect.SliceStates;
import bmta.analysis.inspect.SliceStates.State;
import bmta.analysis.report.Pens;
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
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.swing.JComponent;

/**
 * A strip that shows the state of each slice, with a legend below. A click or drag marks slices;
 * the ruler above moves the current slice; the wheel zooms, so that single slices of a long series
 * can be hit.
 */
final class Timeline extends JComponent {
  /** The room on either side of the slices. */
  static final int EDGE = 6;

  /** The property that changes when the user zooms or pans. */
  static final String RANGE = "range";

  private static final long serialVersionUID = 1L;
  private static final int RULER = 20;
  private static final int STRIP = 26;
  private static final int LEGEND = 20;
  private static final int FEWEST_SHOWN = 20;
  private static final Color INSERTED = new Color(0x00b386);

  /** By state. */
  private static final Color[] COLOURS = {
    Pens.MEASURED,
    new Color(0x8fbbde),
    new Color(0xf6d9b8),
    new Color(0xe03c8a),
    new Color(0x8a5cc8),
    new Color(0xe8a23c)
  };

  private final transient IntFunction<IntConsumer> onStroke;
  private final transient IntConsumer onMove;
  private transient SliceStates slices = SliceStates.empty(1);
  private int current;

  /** The first slice in view, and how many are. */
  private int first;

  private int shown = 1;

  /**
   * An empty strip.
   *
   * @param onStroke gets the slice where a stroke starts, and returns what gets each one it reaches
   */
  Timeline(IntFunction<IntConsumer> onStroke, IntConsumer onMove) {
    this.onStroke = onStroke;
    this.onMove = onMove;
    setName("timeline");
    setPreferredSize(new Dimension(700, RULER + STRIP + LEGEND));
    setToolTipText("");
    Mouse mouse = new Mouse();
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
    addMouseWheelListener(mouse);
  }

  void setSlices(SliceStates map) {
    if (map.length() != slices.length()) {
      first = 0;
      shown = map.length();
    }
    slices = map;
    repaint();
  }

  SliceStates slices() {
    return slices;
  }

  int current() {
    return current;
  }

  void setCurrent(int slice) {
    if (slice != current && (slice < first || slice >= first + shown)) {
      view(slice - shown / 2, shown);
    }
    current = slice;
    repaint();
  }

  private void view(int from, int count) {
    int length = slices.length();
    shown = Math.max(Math.min(FEWEST_SHOWN, length), Math.min(length, count));
    first = Math.max(0, Math.min(length - shown, from));
    repaint();
    firePropertyChange(RANGE, null, range());
  }

  /** The slice numbers, from 0, at the two ends of the strip. */
  double[] range() {
    return new double[] {first - 0.5, first + shown - 0.5};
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
    return new Point((left(slice) + left(slice + 1)) / 2, RULER + STRIP / 2);
  }

  @Override
  public String getToolTipText(MouseEvent event) {
    int slice = sliceAt(event.getX());
    int inserted = slices.insertedAfter(slice);
    return "Slice "
        + (slice + 1)
        + ": "
        + slices.state(slice).inWords()
        + (inserted > 0 ? "; " + inserted + " inserted after it" : "");
  }

  @Override
  protected void paintComponent(Graphics pen) {
    ((Graphics2D) pen)
        .setRenderingHint(
            RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    IntStream.range(EDGE, EDGE + span()).forEach(x -> paintColumn(pen, x));
    pen.setColor(INSERTED);
    for (int slice = first; slice < first + shown; slice++) {
      if (slices.insertedAfter(slice) > 0) {
        int x = left(slice + 1);
        int half = Math.max(1, Math.min(6, span() / shown / 2));
        pen.fillPolygon(
            new int[] {x - half, x + half, x}, new int[] {RULER, RULER, RULER + STRIP}, 3);
      }
    }
    paintRuler(pen);
    paintLegend(pen);
    if (current >= first && current < first + shown) {
      int x = centre(current).x;
      pen.setColor(Pens.CURSOR);
      pen.fillPolygon(new int[] {x - 5, x + 5, x}, new int[] {RULER - 7, RULER - 7, RULER}, 3);
      pen.drawLine(x, RULER, x, RULER + STRIP - 1);
    }
  }

  /** Each state in a column gets an equal part of it, so one gap in many slices is still seen. */
  private void paintColumn(Graphics pen, int x) {
    int from = sliceAt(x);
    int to = Math.max(from + 1, x + 1 == EDGE + span() ? first + shown : sliceAt(x + 1));
    int[] states =
        IntStream.range(from, to)
            .map(slice -> index(slices.state(slice)))
            .distinct()
            .sorted()
            .toArray();
    boolean border = span() >= 4 * shown && x == left(from);
    for (int k = 0; k < states.length; k++) {
      pen.setColor(border ? Color.WHITE : COLOURS[states[k]]);
      pen.fillRect(x, RULER, 1, STRIP - k * STRIP / states.length);
    }
  }

  private static int index(State state) {
    return Arrays.asList(State.values()).indexOf(state);
  }

  private void paintLegend(Graphics pen) {
    int x = EDGE;
    for (State state : State.values()) {
      x = paintKey(pen, x, COLOURS[index(state)], slices.slices(state).length, state.inWords());
    }
    paintKey(pen, x, INSERTED, slices.inserted(), "inserted");
    String hint = "Click or drag to mark; wheel to zoom";
    pen.setColor(Color.GRAY);
    pen.drawString(
        hint, getWidth() - EDGE - pen.getFontMetrics().stringWidth(hint), RULER + STRIP + 15);
  }

  /** Returns where the next key starts. */
  private static int paintKey(Graphics pen, int x, Color colour, int count, String name) {
    if (count == 0) {
      return x;
    }
    String text = count + " " + name;
    pen.setColor(colour);
    pen.fillRect(x, RULER + STRIP + 5, 10, 10);
    pen.setColor(Color.BLACK);
    pen.drawString(text, x + 14, RULER + STRIP + 15);
    return x + 28 + pen.getFontMetrics().stringWidth(text);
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
    private IntConsumer stroke = slice -> {};

    @Override
    public void mousePressed(MouseEvent event) {
      boolean onStrip = event.getY() >= RULER && event.getY() < RULER + STRIP;
      stroke = onStrip ? onStroke.apply(sliceAt(event.getX())) : slice -> {};
      mouseDragged(event);
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      int slice = sliceAt(event.getX());
      setCurrent(slice);
      onMove.accept(slice);
      stroke.accept(slice);
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      if (event.isShiftDown()) {
        view(first + event.getWheelRotation() * Math.max(1, shown / 8), shown);
        return;
      }
      int slice = sliceAt(event.getX());
      double wanted = shown * Math.pow(1.6, event.getWheelRotation());
      int count = (int) Math.max(FEWEST_SHOWN, Math.min(slices.length(), wanted));
      view(slice - (int) ((long) (slice - first) * count / shown), count);
    }
  }
}
