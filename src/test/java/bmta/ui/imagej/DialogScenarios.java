package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.CoverageCommand;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ProgressBar;
import ij.measure.ResultsTable;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.File;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.util.Arrays;
import javax.swing.text.JTextComponent;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;

/** The small dialogs, errors, Esc, and what a script sees. */
final class DialogScenarios extends Scenarios {
  void savingAndOpening() throws Exception {
    ImagePlus stack = sample("name=radio every=2");
    File file = new File("my maps.npy").getAbsoluteFile();
    Files.write(file.toPath(), new byte[3]);
    Window save = dialog("BMTA Save Stack");
    type(save, "output", "no folder/maps.npy");
    desktop.press(save, "OK");
    awaitVerdict(save, "there is no folder");
    assertEquals("no folder/maps.npy", field(save, "output").getText());
    type(save, "output", file.getPath());
    desktop.press(save, "OK");
    Window question = desktop.window("Replace?");
    desktop.photograph("save-dialog");
    desktop.press(question, "Cancel");
    assertEquals(3, file.length());
    desktop.press(save, "OK");
    desktop.press(desktop.window("Replace?"), "Replace");
    desktop.until("the file is written", () -> file.length() > 3);

    Window open = dialog("BMTA Open Stack");
    type(open, "input", file.getPath());
    type(open, "value_unit", "dBm");
    type(open, "pixel_size", "25m");
    type(open, "spacing", "10s");
    desktop.photograph("open-dialog");
    desktop.press(open, "OK");
    assertArrayEquals(
        (float[]) stack.getStack().getPixels(3),
        (float[]) image("my maps.npy").getStack().getPixels(3));
    desktop.press(dialog("BMTA Suggest Slices"), "OK");
    awaitLog("Measure next: slice ");
    desktop.until(
        "its table opens", () -> ResultsTable.getResultsTable("BMTA Suggestions") != null);
    assertEquals(3, ResultsTable.getResultsTable("BMTA Suggestions").size());
    Window about = desktop.menu("About BMTA...", "About BMTA");
    assertTrue(
        Desktop.find(about, JTextComponent.class, text -> true).getText().contains("Urbashi"));
    desktop.photograph("about");
  }

  private static boolean showsProgress() {
    try {
      Field shown = ProgressBar.class.getDeclaredField("showBar");
      shown.setAccessible(true);
      return shown.getBoolean(IJ.getInstance().getProgressBar());
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }

  void escapeAndErrors() {
    sample("name=radio");
    desktop.press(desktop.menu("BMTA Inspect", "BMTA"), "OK");
    Thread macro =
        new Thread(
            () -> IJ.runMacro("run('BMTA Compare Methods...', 'draws=5000'); print('went on');"),
            "macro");
    macro.start();
    desktop.until(
        "the job runs",
        () ->
            Arrays.stream(macro.getStackTrace())
                .anyMatch(frame -> frame.getClassName().endsWith("Comparison")));
    desktop.until("the progress bar shows", DialogScenarios::showsProgress);
    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    desktop.until("Esc ends it", () -> !macro.isAlive());
    assertFalse(showsProgress());
    assertNull(IJ.getLog());
    assertEquals(1, WindowManager.getImageCount());
  }

  void scriptsSeeTablesAndPlots() throws Exception {
    ImagePlus stack = sample("name=radio");
    try (Context context = new Context(CommandService.class)) {
      CommandModule run =
          context
              .service(CommandService.class)
              .run(
                  CoverageCommand.class,
                  true,
                  "image",
                  stack,
                  "sampled",
                  new int[] {1, 40, 80},
                  "threshold",
                  -70)
              .get();
      assertTrue(
          run.isOutputResolved("warnings") && run.isOutputResolved("outcome"),
          "no text window opens");
    }
    desktop.window("BMTA Covered Area");
    assertEquals(
        "measured", ResultsTable.getResultsTable("BMTA Coverage").getStringValue("kind", 39));
  }
}
