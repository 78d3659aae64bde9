package bmta.ui.imagej;

import bmta.analysis.inspect.FigureFiles;
import bmta.analysis.inspect.InspectView;
import bmta.analysis.inspect.Inspection;
import ij.ImagePlus;
import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JSlider;
import javax.swing.JTextArea;

/** The parts of Inspect's window; {@link Inspector} fills them. */
final class InspectWindow extends ViewWindow {
  private static final long serialVersionUID = 1L;

  final JSlider slider;
  final JComboBox<String> channel = Widgets.list("channel");
  final JComboBox<String> truth = Widgets.list("truth");
  final JComboBox<InspectView> graphs = new JComboBox<>(InspectView.values());
  final JLabel reading = Widgets.label("reading", "");
  final JTextArea verdict = Widgets.paragraph("verdict", 2);
  final transient BusyBar busy = new BusyBar();

  private final transient Runnable onClose;

  /** The consumer gets the name of a file to save. A single slice has no slider, and no movie. */
  InspectWindow(
      Inspection shown, List<String> channels, Consumer<String> onSave, Runnable onClose) {
    super("BMTA Inspect", shown.image, FigureFiles.sizeFor(shown));
    int slices = shown.shape.count;

    this.onClose = onClose;
    slider = new JSlider(0, slices - 1);
    slider.setName("slice");

    truth.setPrototypeDisplayValue("a title of some length");
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, 5, 0));
    reading.setText(
        "Point at a map to read it, and turn the wheel to zoom."
            + (slices > 1 ? " Click to plot that place." : ""));
    slider.setVisible(slices > 1);

    channels.forEach(channel::addItem);
    if (channels.size() > 1) {
      buttons.add(Widgets.button("<", () -> step(-1)));
      buttons.add(channel);
      buttons.add(Widgets.button(">", () -> step(1)));
    }
    buttons.add(new JLabel("Truth:"));
    buttons.add(truth);
    buttons.add(saveButton("Save Figure...", ".png", onSave));
    if (slices > 1) {
      buttons.add(saveButton("Save Movie...", ".avi", onSave));
    }
    JPanel first = new JPanel(new BorderLayout());
    graphs.setName("graphs");
    graphs.setVisible(slices > 1);
    first.setBorder(BorderFactory.createEmptyBorder(0, 0, 0, 5));
    first.add(reading);
    first.add(graphs, BorderLayout.EAST);
    JPanel controls = new JPanel(new BorderLayout(6, 4));
    controls.setBorder(BorderFactory.createEmptyBorder(4, 10, 6, 6));
    JPanel row = new JPanel(new BorderLayout(0, 3));
    row.add(slider);
    row.add(buttons, BorderLayout.EAST);
    row.add(first, BorderLayout.SOUTH);
    controls.add(row, BorderLayout.NORTH);
    controls.add(verdict);
    controls.add(busy.bar, BorderLayout.EAST);
    assemble(controls);
  }

  private void step(int channels) {
    channel.setSelectedIndex(
        Math.floorMod(channel.getSelectedIndex() + channels, channel.getItemCount()));
  }

  /** Whether this window shows a result. */
  boolean shows(ImagePlus image) {
    return isDisplayable() && stack.equals(image);
  }

  @Override
  public void close() {
    ImageJHost.onEventThread(onClose);
    super.close();
  }
}
