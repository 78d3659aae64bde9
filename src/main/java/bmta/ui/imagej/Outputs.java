package bmta.ui.imagej;

import bmta.command.BmtaCommand;
import bmta.command.ChangeMapCommand;
import bmta.command.CompareCommand;
import bmta.command.CoverageCommand;
import bmta.command.ExportMapCommand;
import bmta.command.ImportMeasurementsCommand;
import bmta.command.InspectCommand;
import bmta.command.ReconstructCommand;
import bmta.command.StackCommand;
import bmta.command.option.CommandFields;
import bmta.data.image.Sliders;
import bmta.data.text.TextFiles;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.GraphicsEnvironment;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Shows what a command made. */
final class Outputs {
  /** The table that was last made ImageJ's Results, and its size then. */
  private static ResultsTable lent = new ResultsTable();

  private static int lentRows;

  private Outputs() {}

  /** Shows everything, with messages in the words of a macro or of a dialog. */
  static void show(BmtaCommand command, UnaryOperator<String> wording) {
    tell(command, wording);
    showTablesAndPlots(command);
    // The main image is declared first and shown last, to be the active one.
    List<ImagePlus> images = images(command);
    Collections.reverse(images);
    images.forEach(WindowPlacer::show);
  }

  /** After a dialog, what a figure shows already gets no window of its own. */
  static void showToPerson(BmtaCommand command) {
    if (command instanceof CompareCommand) {
      tell(command, new DialogWording(command));
      CompareWindow.open((CompareCommand) command);
      return;
    }
    if (command instanceof CoverageCommand) {
      CoverageCommand coverage = (CoverageCommand) command;
      coverage.plot = null;
      coverage.best = null;
      coverage.server = null;
      coverage.count = null;
    } else if (command instanceof ChangeMapCommand) {
      ((ChangeMapCommand) command).difference = null;
      ((ChangeMapCommand) command).onset = null;
    }
    show(command, new DialogWording(command));
    if (command instanceof ExportMapCommand) {
      showSavedFigure((ExportMapCommand) command);
    } else if (command instanceof ReconstructCommand) {
      // A macro goes on from the first slice, as it always has.
      images(command).forEach(Sliders::showFilled);
    }
  }

  /** Logs the warnings and the outcome. */
  static void tell(BmtaCommand command, UnaryOperator<String> wording) {
    if (!command.warnings.isEmpty()) {
      log(wording.apply(command.warnings));
    }
    // The status bar is soon overwritten, which will do for a file that was opened or saved.
    if (command instanceof StackCommand
        || command instanceof InspectCommand
        || command instanceof ExportMapCommand
        || command instanceof ImportMeasurementsCommand) {
      log(command.outcome);
    }
    IJ.showStatus(command.outcome);
  }

  /** Writes lines to the Log, which gets room for them if it opens now. */
  private static void log(String lines) {
    boolean fresh = WindowManager.getWindow("Log") == null;
    String signed = lines.replaceAll("(?m)^", "BMTA: ");
    // The Log does not wrap, so for a person a long line goes on below, after a clause.
    boolean watched = ImageJHost.isInteractive() && !IJ.isMacro();
    IJ.log(
        watched
            ? signed.replaceAll("(?m)(?:^|\\G)(?=.{120})(.{40,115}[;.]) ", "$1\n    ")
            : signed);
    if (fresh && ImageJHost.isInteractive()) {
      WindowPlacer.placeLog();
    } else if (watched) {
      Optional.ofNullable(WindowManager.getWindow("Log")).ifPresent(Window::toFront);
    }
  }

  /** Shows the tables and the plots. */
  static void showTablesAndPlots(BmtaCommand command) {
    Map<String, ResultsTable> tables = CommandFields.outputs(command, ResultsTable.class);
    if (GraphicsEnvironment.isHeadless()) {
      tables.values().stream().findFirst().ifPresent(Outputs::lendAsResults);
    } else {
      tables.forEach(WindowPlacer::show);
    }
    for (Plot plot : CommandFields.outputs(command, Plot.class).values()) {
      WindowPlacer.show(plot);
      link(plot.getImagePlus(), command);
    }
  }

  /** Results is the only table that ImageJ has without a display. A macro's own rows there stay. */
  private static synchronized void lendAsResults(ResultsTable table) {
    ResultsTable results = Analyzer.getResultsTable();
    if (results.size() == 0 || (results.equals(lent) && results.size() == lentRows)) {
      lent = (ResultsTable) table.clone();
      lentRows = lent.size();
      Analyzer.setResultsTable(lent);
    } else {
      log(
          "Results holds other rows, so it was left alone. Read BMTA's table with bmta.command.MacroTables.get.");
    }
  }

  /** Opens the file that was just written, if it is a figure, as a view of the stack. */
  private static void showSavedFigure(ExportMapCommand done) {
    if (done.output.toLowerCase(Locale.ROOT).endsWith(".png")) {
      ImagePlus figure = IJ.openImage(TextFiles.path(done.output).toAbsolutePath().toString());
      Views.link(figure, done.image);
      WindowPlacer.show(figure);
    }
  }

  /** The images, of which those that are only views know their data. */
  static List<ImagePlus> images(BmtaCommand command) {
    List<ImagePlus> images =
        new ArrayList<>(CommandFields.outputs(command, ImagePlus.class).values());
    images.forEach(image -> link(image, command));
    return images;
  }

  private static void link(ImagePlus made, BmtaCommand command) {
    if (command instanceof StackCommand && !(command instanceof ReconstructCommand)) {
      Optional.ofNullable(((StackCommand) command).image).ifPresent(data -> Views.link(made, data));
    }
  }
}
