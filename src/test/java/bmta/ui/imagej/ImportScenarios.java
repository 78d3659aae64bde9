package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import ij.ImagePlus;
import java.awt.Window;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Locale;
import javax.swing.JComboBox;

/** The dialog of Import Measurements, on logs as a phone writes them. */
final class ImportScenarios extends Scenarios {
  /** Half an hour past nine cells, of which the phone hears two at a time, and then none. */
  private static void writeLogs() throws IOException {
    Path folder = Files.createDirectory(Paths.get("logs"));
    for (int half = 0; half < 2; half++) {
      StringBuilder rows = new StringBuilder("time,lat,lon,speed,cell,network,rsrp\n");
      for (int second = 900 * half; second < 900 * (half + 1); second++) {
        for (int neighbour = 0; neighbour < 2; neighbour++) {
          rows.append(
              String.format(
                  Locale.ROOT,
                  "2024-03-14 10:%02d:%02d,%.5f,%.5f,%d,%s%n",
                  second / 60,
                  second % 60,
                  50.2 + 0.02 * Math.sin(second / 300.0),
                  10.5 + second * 1e-4,
                  30 + second % 7,
                  second >= 1600
                      ? ",NO SERVICE,-"
                      : (101 + second / 200 + neighbour)
                          + ",LTE,"
                          + (-70 - second % 200 / 10 - 25 * neighbour)));
        }
      }
      Files.write(
          folder.resolve("part" + half + ".csv"), rows.toString().getBytes(StandardCharsets.UTF_8));
    }
  }

  void aFolderOfOneDriveSplitByCell() throws IOException {
    writeLogs();
    Window grid = dialog("BMTA Import Measurements");
    type(grid, "input", "logs");
    desktop.until("it starts with one map", () -> chosen(grid, "time").equals("none"));
    awaitVerdict(grid, "in 1 slice");
    assertEquals("cell", Desktop.named(grid, JComboBox.class, "by").getItemAt(1));
    desktop.photograph("import-warnings");
    choose(grid, "by", "cell");
    type(grid, "unheard", "-");
    awaitVerdict(grid, "3600 readings make");
    desktop.photograph("import-channels");
    desktop.press(grid, "OK");
    ImagePlus stack = image("logs");
    assertEquals(9, stack.getNChannels());
    assertEquals("102", stack.getStack().getSliceLabel(2));
    desktop.photograph("import-stack");
  }
}
