package bmta.ui.imagej;

import bmta.analysis.report.Pens;
import ij.ImageJ;
import ij.Prefs;
import ij.io.OpenDialog;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.io.File;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JTextArea;

/** Small Swing parts that the windows share. */
final class Widgets {
  private Widgets() {}

  /** A label whose text stays text, even if it looks like HTML. */
  static JLabel label(String name, String text) {
    JLabel label = new JLabel();
    label.putClientProperty("html.disable", true);
    label.setName(name);
    label.setText(text);
    return label;
  }

  /** Some lines of text that wrap, and that the user only reads. */
  static JTextArea paragraph(String name, int lines) {
    JTextArea text = new JTextArea(lines, 42);
    text.setName(name);
    text.setEditable(false);
    text.setFocusable(false);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setOpaque(false);
    return text;
  }

  /** A list whose items stay text likewise. */
  static JComboBox<String> list(String name) {
    DefaultListCellRenderer cells = new DefaultListCellRenderer();
    cells.putClientProperty("html.disable", true);
    JComboBox<String> list = new JComboBox<>();
    list.setName(name);
    list.setRenderer(cells);
    return list;
  }

  static JButton button(String text, Runnable action) {
    JButton button = new JButton(text);
    button.addActionListener(event -> action.run());
    return button;
  }

  /** Gives a component and all within it ImageJ's font. */
  static void style(Component component) {
    component.setFont(ImageJ.SansSerif12.deriveFont((float) (12 * Prefs.getGuiScale())));
    if (component instanceof Container) {
      Arrays.stream(((Container) component).getComponents()).forEach(Widgets::style);
    }
  }

  /** Shows a chooser, and gives the chosen path. ImageJ's next chooser opens in its folder. */
  static Optional<String> choose(JFileChooser chooser, Component parent, boolean saving) {
    int answer = saving ? chooser.showSaveDialog(parent) : chooser.showOpenDialog(parent);
    if (answer != JFileChooser.APPROVE_OPTION) {
      return Optional.empty();
    }
    OpenDialog.setDefaultDirectory(chooser.getCurrentDirectory().getPath());
    return Optional.of(chooser.getSelectedFile().getPath());
  }

  /** Whether nothing would be lost by writing a file or folder, or the user agrees that it is. */
  static boolean mayWrite(Component parent, File target) {
    String[] entries = target.list();
    if (!target.exists() || (entries != null && entries.length == 0)) {
      return true;
    }
    String[] choices = {"Replace", "Cancel"};
    return JOptionPane.showOptionDialog(
            parent,
            label("question", target.getName() + " exists already. Replace it?"),
            "Replace?",
            JOptionPane.DEFAULT_OPTION,
            JOptionPane.WARNING_MESSAGE,
            null,
            choices,
            choices[1])
        == 0;
  }

  /** A white area that shows a drawing at whatever size it has. */
  static final class Drawing extends JPanel {
    private static final long serialVersionUID = 1L;

    private transient BiConsumer<Graphics2D, Dimension> painter = (pen, size) -> {};

    Drawing(String name, Dimension size) {
      setName(name);
      setPreferredSize(size);
    }

    void set(BiConsumer<Graphics2D, Dimension> drawing) {
      painter = drawing;
      repaint();
    }

    void clear() {
      set((pen, size) -> {});
    }

    /** Says in words what is drawn, for a screen reader. */
    void describe(String text) {
      getAccessibleContext().setAccessibleDescription(text);
    }

    @Override
    protected void paintComponent(Graphics graphics) {
      Graphics2D pen = (Graphics2D) graphics.create();
      Pens.clear(pen, getSize());
      painter.accept(pen, getSize());
      pen.dispose();
    }
  }
}
