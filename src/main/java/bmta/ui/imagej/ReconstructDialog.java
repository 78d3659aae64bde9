package bmta.ui.imagej;

import bmta.analysis.inspect.Preview;
import bmta.analysis.report.Montage;
import bmta.command.ReconstructCommand;
import bmta.command.option.FitOptionsReader;
import bmta.command.option.Options;
import bmta.core.runtime.Messages;
import bmta.data.stack.HyperstackSeries;
import ij.ImagePlus;
import ij.gui.HTMLDialog;
import ij.gui.NonBlockingGenericDialog;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.Insets;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.ImageIcon;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;

/**
 * The Reconstruct dialog. It is not modal, and all reading and fitting happen off the event thread.
 */
final class ReconstructDialog {
  private static final String TITLE = "BMTA Reconstruct";
  private static final String INTRODUCTION =
      "<p>Blank slices are found for you, so usually you only press OK. To change what counts as"
          + " measured, click or drag on the timeline, or type a list; that choice holds for every channel. Drag on the ruler above it to move"
          + " through the stack. The wheel zooms the timeline, and pans it with Shift.</p><p>The leave-one-out error comes from predicting"
          + " measured slices from the others. Their gaps are wider than the real ones, so it is usually on the high side.</p>";

  private final ImagePlus image;
  private final NonBlockingGenericDialog dialog = new NonBlockingGenericDialog(TITLE);
  private final OptionForm form = new OptionForm(new ReconstructCommand(), this::changed);
  private final Timeline timeline = new Timeline(this::toggled, this::moveTo);
  private final JLabel count = new JLabel(" ");
  private final JLabel picture = new JLabel("", JLabel.CENTER);
  private final JTextArea verdict = new JTextArea(3, 1);
  private final Preview preview;
  private final LatestJobExecutor background =
      new LatestJobExecutor("BMTA preview", this::showError);
  private final LatestJobExecutor mover = new LatestJobExecutor("BMTA slider", this::showError);

  /** Along x or y the image has no slider, so the dialog keeps the current slice itself. */
  private volatile int current;

  private volatile Optional<HyperstackSeries> lanes = Optional.empty();

  /** Whether the list of measured slices is the user's own, or shows what was found. */
  private boolean edited;

  /** Whether controls are being set by the program, so that their events mean nothing. */
  private boolean updating = true;

  private String gapSource = "";

  /** The options that the preview has. Only the background thread uses them. */
  private Optional<Map<String, String>> previewed = Optional.empty();

  private ReconstructDialog(ImagePlus image) {
    this.image = image;
    preview = new Preview(image);
    JTabbedPane tabs = new JTabbedPane();
    tabs.addTab(
        "Slices and result",
        form.grid(
            3,
            "missing",
            "coordinates",
            "at",
            "axis",
            "domain",
            "type",
            "uncertainty",
            "report",
            "keep"));
    tabs.addTab(
        "Basis, kernel and rank",
        form.grid(
            3,
            "method",
            "alpha",
            "motion",
            "basis",
            "order",
            "period",
            "kernel",
            "bandwidth",
            "rank"));
    tabs.addTab(
        "Solver and more",
        form.grid(3, "solver", "step", "iterations", "seed", "symmetric", "virtual"));
    JPanel content = new JPanel(new BorderLayout(0, 6));
    content.add(slicesPanel(), BorderLayout.NORTH);
    content.add(previewPanel());
    content.add(tabs, BorderLayout.SOUTH);
    OptionForm.embed(content, dialog);
    dialog.addHelp("");
    DialogPreferences.restore(form);
    OptionField.onEdit(
        (JTextField) form.field("sampled").control,
        () -> {
          edited |= !updating;
          changed();
        });
    updating = false;
  }

  /** The options, or nothing if the user cancels or closes the image. */
  static Optional<Map<String, String>> ask(ImagePlus image) {
    return new ReconstructDialog(image).show();
  }

  private JPanel slicesPanel() {
    JPanel heading = new JPanel(new BorderLayout());
    heading.setBorder(BorderFactory.createEmptyBorder(0, 6, 0, 6));
    heading.add(count, BorderLayout.WEST);
    JLabel hint = new JLabel("Click or drag to toggle; wheel to zoom");
    hint.setForeground(Color.GRAY);
    heading.add(hint, BorderLayout.EAST);
    JPanel panel = new JPanel(new BorderLayout(0, 2));
    panel.add(heading, BorderLayout.NORTH);
    panel.add(timeline);
    panel.add(form.grid(1, "sampled"), BorderLayout.SOUTH);
    return panel;
  }

  private JPanel previewPanel() {
    picture.setName("preview");
    picture.setPreferredSize(new Montage(1, 1, 3, 190).size(3));
    verdict.setName("verdict");
    verdict.setEditable(false);
    verdict.setFocusable(false);
    verdict.setLineWrap(true);
    verdict.setWrapStyleWord(true);
    verdict.setMargin(new Insets(0, 12, 4, 12));
    JPanel panel = new JPanel(new BorderLayout());
    panel.setBackground(Color.WHITE);
    panel.setBorder(BorderFactory.createLineBorder(Color.LIGHT_GRAY));
    panel.add(picture, BorderLayout.NORTH);
    panel.add(verdict);
    return panel;
  }

  private Optional<Map<String, String>> show() {
    ImageWatcher watcher =
        new ImageWatcher(
            image,
            this::refresh,
            () -> dialog.windowClosing(new WindowEvent(dialog, WindowEvent.WINDOW_CLOSING)));
    dialog.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowOpened(WindowEvent event) {
            WindowPlacer.place(dialog);
            Optional.ofNullable(image.getWindow())
                .filter(window -> window.getBounds().intersects(dialog.getBounds()))
                .ifPresent(WindowPlacer::place);
            // ImageJ's own help window can open behind a dialog that is not modal.
            Button help = dialog.getButtons()[3];
            help.removeActionListener(dialog);
            help.addActionListener(
                click ->
                    new HTMLDialog(
                        dialog,
                        TITLE + " Help",
                        HelpText.of(new ReconstructCommand(), INTRODUCTION)));
          }
        });
    try {
      EventQueue.invokeLater(this::changed);
      dialog.showDialog();
    } finally {
      watcher.stop();
      background.cancel();
    }
    if (dialog.wasCanceled()) {
      return Optional.empty();
    }
    Map<String, String> given = given();
    DialogPreferences.store(given);
    // A recorded call without options would open the dialog.
    return Optional.of(given.isEmpty() ? Collections.singletonMap("missing", "auto") : given);
  }

  private Map<String, String> given() {
    Map<String, String> given = form.given();
    given.remove(edited ? "missing" : "sampled");
    if (edited) {
      given.putIfAbsent("sampled", ",");
      // The list belongs to the axis on the timeline, which its gaps may have picked.
      lanes
          .filter(shown -> image.getNDimensions() > 3)
          .ifPresent(shown -> given.put("axis", Messages.name(shown.layout.axis)));
    }
    return given;
  }

  private void changed() {
    if (!updating) {
      String source = form.field("missing").value() + " " + form.field("axis").value();
      edited &= source.equals(gapSource);
      gapSource = source;
      form.greyOut();
      refresh();
    }
  }

  private void toggled() {
    edited = true;
    setList(timeline.measured());
    refresh();
  }

  private void setList(int[] measured) {
    updating = true;
    form.field("sampled").set(Messages.slices(measured));
    ((JTextField) form.field("sampled").control).setCaretPosition(0);
    updating = false;
  }

  /** A virtual stack may be slow to show a slice, so the event thread does not wait for it. */
  private void moveTo(int slice) {
    current = slice;
    lanes.ifPresent(
        shown ->
            mover.submit(
                screen -> {
                  shown.show(slice);
                  screen.accept(this::refresh);
                }));
  }

  private void refresh() {
    Map<String, String> given = given();
    verdict.setForeground(Color.GRAY);
    background.submit(
        screen -> {
          HyperstackSeries shown = updatePreview(given);
          int[] measured = preview.measured();
          int slice = Math.min(shown.shownSlice().orElse(current), shown.layout.length() - 1);
          screen.accept(() -> showSlices(shown, measured, slice));
          ImageIcon icon = new ImageIcon(preview.picture(slice).getBufferedImage());
          screen.accept(() -> picture.setIcon(icon));
          String text = preview.verdict();
          screen.accept(() -> showVerdict(text, Color.BLACK));
        });
  }

  private HyperstackSeries updatePreview(Map<String, String> given) {
    if (!previewed.equals(Optional.of(given))) {
      preview.setOptions(FitOptionsReader.read(new Options(ReconstructCommand.class).check(given)));
      previewed = Optional.of(given);
    }
    return preview.followImage();
  }

  private void showSlices(HyperstackSeries shown, int[] measured, int slice) {
    lanes = Optional.of(shown);
    int length = shown.layout.length();
    timeline.setSlices(length, measured);
    timeline.setCurrent(slice);
    count.setText(
        measured.length
            + " of "
            + length
            + " slices along "
            + Messages.name(shown.layout.axis)
            + " are measured (blue)");
    if (!edited) {
      setList(measured);
    }
    dialog.getButtons()[0].setEnabled(true);
  }

  private void showVerdict(String text, Color colour) {
    verdict.setForeground(colour);
    verdict.setText(text);
  }

  private void showError(String message) {
    picture.setIcon(null);
    showVerdict(message, new Color(0xb00020));
    dialog.getButtons()[0].setEnabled(false);
  }
}
