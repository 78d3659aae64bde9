package bmta.ui.imagej;

import bmta.analysis.compare.ComparisonPicture;
import bmta.command.CompareCommand;
import bmta.data.io.OutputFiles;
import bmta.model.BmtaException;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.frame.PlugInFrame;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.event.WindowEvent;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JPanel;
import javax.swing.JRootPane;

/**
 * All that Compare Methods found, in one window. It is no image, so while it is in front, commands
 * work on the stack that was compared.
 */
final class CompareWindow extends PlugInFrame {
  private static final long serialVersionUID = 1L;

  private final transient ImagePlus stack;

  private CompareWindow(CompareCommand done) {
    super("BMTA Methods Side by Side");
    stack = done.image;
    ComparisonPicture picture = (ComparisonPicture) done.picture;
    ResultsTable table = done.table;
    Widgets.Drawing drawing =
        new Widgets.Drawing("figure", new Dimension(picture.getWidth(), picture.getHeight()));
    drawing.set(picture.figure::draw);
    drawing.describe(done.outcome);
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT));
    buttons.add(Widgets.button("Show Table", () -> WindowPlacer.show("BMTA Comparison", table)));
    buttons.add(
        Widgets.button(
            "Save Figure...",
            () -> Widgets.chooseFile(this, stack, ".png").ifPresent(name -> save(picture, name))));
    JButton best = Widgets.button("Reconstruct with the Best...", () -> reconstruct(done.best));
    best.setToolTipText(done.best.isEmpty() ? "The defaults" : done.best);
    buttons.add(best);
    JRootPane root = new JRootPane();
    root.getContentPane().add(drawing);
    root.getContentPane().add(buttons, BorderLayout.SOUTH);
    Widgets.style(root);
    add(root);
    pack();
    WindowManager.addWindow(this);
    WindowPlacer.placeBeside(this, Optional.ofNullable(stack.getWindow()));
  }

  static void open(CompareCommand done) {
    ImageJHost.onEventThread(() -> new CompareWindow(done).setVisible(true));
  }

  private void reconstruct(String options) {
    if (stack.getProcessor() == null) {
      IJ.error(
          "BMTA", "The stack has been closed. Open it again, and reconstruct with: " + options);
    } else {
      MenuEntry.reconstruct(stack, options);
    }
  }

  private static void save(ComparisonPicture picture, String name) {
    try {
      OutputFiles.save(name, picture::write);
    } catch (BmtaException e) {
      IJ.error("BMTA", e.getMessage());
    }
  }

  @Override
  public void windowActivated(WindowEvent event) {
    if (stack.getWindow() != null) {
      WindowManager.setCurrentWindow(stack.getWindow());
    }
    super.windowActivated(event);
  }

  /** As in {@link InspectWindow}, only the event thread disposes of it. */
  @Override
  public void close() {
    ImageJHost.onEventThread(super::close);
  }
}
