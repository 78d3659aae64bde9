package bmta.ui.imagej;

import bmta.analysis.compare.ComparisonPicture;
import bmta.command.CompareCommand;
import bmta.data.io.OutputFiles;
import bmta.model.BmtaException;
import ij.IJ;
import ij.measure.ResultsTable;
import java.awt.Dimension;
import java.awt.FlowLayout;
import javax.swing.JButton;
import javax.swing.JPanel;

/** All that Compare Methods found, in one window. */
final class CompareWindow extends ViewWindow {
  private static final long serialVersionUID = 1L;

  private CompareWindow(CompareCommand done, ComparisonPicture picture) {
    super(
        "BMTA Methods Side by Side",
        done.image,
        new Dimension(picture.getWidth(), picture.getHeight()));
    ResultsTable table = done.table;
    figure.set(picture.figure::draw);
    figure.describe(done.outcome);
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT));
    buttons.add(Widgets.button("Show Table", () -> WindowPlacer.show("BMTA Comparison", table)));
    buttons.add(saveButton("Save Figure...", ".png", name -> save(picture, name)));
    JButton best = Widgets.button("Reconstruct with the Best...", () -> reconstruct(done.best));
    best.setToolTipText(done.best.isEmpty() ? "The defaults" : done.best);
    buttons.add(best);
    assemble(buttons);
  }

  static void open(CompareCommand done) {
    ImageJHost.onEventThread(
        () -> new CompareWindow(done, (ComparisonPicture) done.picture).setVisible(true));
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
}
