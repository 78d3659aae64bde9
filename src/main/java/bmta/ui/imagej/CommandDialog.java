package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.option.Option;
import bmta.data.image.Images;
import bmta.model.Progress;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.HTMLDialog;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.WindowConstants;
import org.scijava.plugin.Plugin;

/**
 * What all dialogs share: the name of the image, a place for messages, and the buttons. It is not
 * modal, and can be asked again after an error. Only {@link #ask} and {@link #close} are for the
 * command's thread; the rest is for the event thread.
 */
final class CommandDialog {
  private static final Color ERROR = new Color(0xb00020);

  final OptionForm form;

  /** The picture of what the options would give, for a dialog that has one. */
  final Widgets.Drawing preview = new Widgets.Drawing("preview", new Dimension(700, 260));

  private final JDialog window;
  private final DialogWording wording;
  private final JPanel body = new JPanel(new BorderLayout(0, 6));
  private final JTextArea message = Widgets.paragraph("verdict", 4);
  private final BlockingQueue<Optional<Map<String, String>>> answers = new LinkedBlockingQueue<>();
  private final List<Consumer<Map<String, String>>> accepting = new ArrayList<>();
  private final List<Runnable> closing = new ArrayList<>();
  private final Optional<ImagePlus> image;
  private boolean packed;
  private volatile boolean abandoned;

  /**
   * An empty dialog.
   *
   * @param image null if the command takes none
   * @param introduction HTML for the help, before the list of options
   */
  CommandDialog(BmtaCommand command, ImagePlus image, String introduction) {
    this.image = Optional.ofNullable(image);
    Plugin plugin = command.getClass().getAnnotation(Plugin.class);
    form = new OptionForm(command);
    form.folder =
        this.image.map(Images::cube).flatMap(cube -> cube.about.source).map(Path::getParent);
    wording = new DialogWording(command);
    window = new JDialog(IJ.getInstance(), plugin.label());
    JLabel heading = Widgets.label("image", image == null ? plugin.description() : describe(image));

    JPanel foot = new JPanel(new BorderLayout());
    foot.add(message);
    foot.add(
        buttons(
            () ->
                new HTMLDialog(
                    window, plugin.label() + " Help", HelpText.of(command, introduction))),
        BorderLayout.SOUTH);
    body.setBorder(BorderFactory.createEmptyBorder(8, 10, 4, 10));
    body.add(heading, BorderLayout.NORTH);
    body.add(foot, BorderLayout.SOUTH);
    window.setContentPane(body);
    window.setDefaultCloseOperation(WindowConstants.DO_NOTHING_ON_CLOSE);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            cancel();
          }
        });
    window
        .getRootPane()
        .registerKeyboardAction(
            key -> cancel(),
            KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
            JComponent.WHEN_IN_FOCUSED_WINDOW);
    this.image.ifPresent(
        own -> onClose(new ImageWatcher(own, () -> {}, () -> {}, this::cancel)::stop));
  }

  private static String describe(ImagePlus image) {
    StringBuilder size = new StringBuilder(image.getWidth() + " \u00d7 " + image.getHeight());
    String[] names = {"channels", "slices", "frames"};
    for (int k = 0; k < names.length; k++) {
      int count = image.getDimensions()[k + 2];
      size.append(count > 1 ? ", " + count + " " + names[k] : "");
    }
    return image.getTitle() + " (" + size + ")";
  }

  private JPanel buttons(Runnable help) {
    JButton ok = Widgets.button("OK", this::accept);
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT));
    buttons.add(Widgets.button("Help", help));
    buttons.add(Widgets.button("Reset", form::reset));
    buttons.add(Widgets.button("Cancel", this::cancel));
    buttons.add(ok);
    window.getRootPane().setDefaultButton(ok);
    return buttons;
  }

  /** Sets what lies between the heading and the messages. It gets any room that the user adds. */
  void setContent(JComponent content) {
    body.add(content);
  }

  /** Adds something to do when the user has pressed OK. It may add to the options. */
  void onAccept(Consumer<Map<String, String>> action) {
    accepting.add(action);
  }

  /** A thread for previews, whose work ends with OK or with the dialog. */
  LatestJobExecutor background(Progress onProgress) {
    LatestJobExecutor jobs =
        new LatestJobExecutor("BMTA preview", this::showFailedPreview, onProgress);
    onAccept(given -> jobs.cancel());
    onClose(jobs::cancel);
    return jobs;
  }

  private void showFailedPreview(String text) {
    preview.clear();
    showError(text);
  }

  /** Adds something to do when the dialog ends. */
  void onClose(Runnable action) {
    closing.add(action);
  }

  /** Shows a message that is no error. */
  void showNote(String text) {
    show(text, Color.BLACK);
  }

  /** Shows what is wrong. */
  void showError(String text) {
    show(text, ERROR);
  }

  /** Greys the message, which is about to be replaced. */
  void showStale() {
    message.setForeground(Color.GRAY);
  }

  private void show(String text, Color colour) {
    message.setForeground(colour);
    message.setText(wording.apply(text));
  }

  private void accept() {
    Map<String, String> given = form.given();
    boolean agreed =
        given.entrySet().stream()
            .filter(entry -> form.field(entry.getKey()).option.style.equals(Option.SAVES))
            .filter(entry -> !form.field(entry.getKey()).option.isSwitch())
            .allMatch(entry -> Widgets.mayWrite(window, new File(entry.getValue())));
    if (agreed && window.isVisible()) {
      window.setVisible(false);
      accepting.forEach(action -> action.accept(given));
      answers.add(Optional.of(form.orFirstDefault(given)));
    }
  }

  private void cancel() {
    abandoned = true;
    window.setVisible(false);
    answers.add(Optional.empty());
  }

  /** Shows the dialog and waits. It gives nothing if the user cancels or closes the image. */
  Optional<Map<String, String>> ask() {
    ImageJHost.onEventThread(this::open);
    try {
      return answers.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  private void open() {
    if (!packed) {
      packed = true;
      Widgets.style(body);
      JComponent heading = (JComponent) body.getComponent(0);
      heading.setFont(heading.getFont().deriveFont(Font.BOLD));
      window.pack();
      WindowPlacer.placeBeside(window, image.map(ImagePlus::getWindow));
    }
    window.setVisible(!abandoned);
    window.toFront();
  }

  /** Ends the dialog for good. */
  void close() {
    ImageJHost.onEventThread(
        () -> {
          closing.forEach(Runnable::run);
          window.dispose();
        });
  }
}
