package bmta.ui.imagej;

import bmta.analysis.inspect.FigureFiles;
import bmta.analysis.inspect.InspectView;
import bmta.analysis.inspect.Inspection;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.PlugInFrame;
import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.event.WindowEvent;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JRootPane;
import javax.swing.JSlider;
import javax.swing.JTextArea;

/**
 * The parts of Inspect's window; {@link Inspector} fills them. It is no image, so while it is in
 * front, commands work on its result.
 */
final class InspectWindow extends PlugInFrame {
  private static final long serialVersionUID = 1L;

  final Widgets.Drawing figure;
  final JSlider slider;
  final JComboBox<String> channel = new JComboBox<>();
  final JComboBox<String> truth = new JComboBox<>();
  final JComboBox<InspectView> graphs = new JComboBox<>(InspectView.values());
  final JLabel reading = Widgets.label("reading", "");
  final JTextArea verdict = Widgets.paragraph("verdict", 2);
  final transient BusyBar busy = new BusyBar();
  private final transient ImagePlus result;
  private final transient Runnable onClose;

  /** The consumer gets the name of a file to save. A single slice has no slider, and no movie. */
  InspectWindow(
      Inspection shown, List<String> channels, Consumer<String> onSave, Runnable onClose) {
    super("BMTA Inspect");
    int slices = shown.shape.count;
    figure = new Widgets.Drawing("figure", FigureFiles.sizeFor(shown));
    result = shown.image;
    this.onClose = onClose;
    slider = new JSlider(0, slices - 1);
    slider.setName("slice");
    truth.setName("truth");
    truth.setRenderer(Widgets.plainCells());
    truth.setPrototypeDisplayValue("a title of some length");
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, 5, 0));
    reading.setText(
        "Point at a map to read it, and turn the wheel to zoom."
            + (slices > 1 ? " Click to plot that place." : ""));
    slider.setVisible(slices > 1);
    channel.setName("channel");
    channel.setRenderer(Widgets.plainCells());
    channels.forEach(channel::addItem);
    if (channels.size() > 1) {
      buttons.add(Widgets.button("<", () -> step(-1)));
      buttons.add(channel);
      buttons.add(Widgets.button(">", () -> step(1)));
    }
    buttons.add(new JLabel("Truth:"));
    buttons.add(truth);
    buttons.add(
        Widgets.button(
            "Save Figure...", () -> Widgets.chooseFile(this, result, ".png").ifPresent(onSave)));
    if (slices > 1) {
      buttons.add(
          Widgets.button(
              "Save Movie...", () -> Widgets.chooseFile(this, result, ".avi").ifPresent(onSave)));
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
    JRootPane root = new JRootPane();
    root.getContentPane().add(figure);
    root.getContentPane().add(controls, BorderLayout.SOUTH);
    Widgets.style(root);
    add(root);
    pack();
    WindowManager.addWindow(this);
  }

  private void step(int channels) {
    channel.setSelectedIndex(
        Math.floorMod(channel.getSelectedIndex() + channels, channel.getItemCount()));
  }

  /** Whether this window shows a result. */
  boolean shows(ImagePlus image) {
    return isDisplayable() && result.equals(image);
  }

  @Override
  public void windowActivated(WindowEvent event) {
    if (result.getWindow() != null) {
      WindowManager.setCurrentWindow(result.getWindow());
    }
    super.windowActivated(event);
  }

  /** When two threads dispose of one window, the second waits for ever; so only one ever does. */
  @Override
  public void close() {
    ImageJHost.onEventThread(
        () -> {
          onClose.run();
          super.close();
        });
  }
}
