package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.BmtaCommand;
import bmta.command.option.Option;
import bmta.command.option.Options;
import bmta.data.text.TextFiles;
import bmta.testing.Released;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Paths;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.scijava.plugin.Plugin;

/** The names that macros and scripts of release 1.0.0 use. */
class ReleasedNamesTest {
  @Test
  void everyOptionKeepsItsKeyDefaultAndChoices() throws ReflectiveOperationException {
    for (String line : Released.lines("options.tsv")) {
      String[] cells = line.split("\t", -1);
      BmtaCommand command =
          Class.forName("bmta.command." + cells[0])
              .asSubclass(BmtaCommand.class)
              .getConstructor()
              .newInstance();
      assertEquals(cells[1], command.getClass().getAnnotation(Plugin.class).name());
      Option option = new Options(command).get(cells[2]);
      assertEquals(cells[3], option.defaultValue, line);
      assertTrue(
          cells[4].isEmpty() || option.choices.containsAll(Arrays.asList(cells[4].split("\\|"))),
          line);
    }
  }

  @Test
  void everyMenuLabelStays() {
    String menu = TextFiles.read(Paths.get("src", "main", "resources", "plugins.config"));
    for (String label : Released.lines("menu.txt")) {
      assertTrue(menu.contains("Plugins>BMTA, \"" + label + "\""), label);
    }
  }

  @Test
  void everyVerbStays() {
    PrintStream ignored = new PrintStream(new ByteArrayOutputStream());
    for (String verb : Released.lines("verbs.txt")) {
      assertEquals(0, new Main(ignored, ignored).run(verb, "--help"), verb);
    }
  }
}
