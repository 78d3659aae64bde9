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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.scijava.plugin.Plugin;

/** The names that macros and scripts of each release use. */
class ReleasedNamesTest {
  @ParameterizedTest
  @EnumSource
  void everyOptionKeepsItsKeyDefaultAndChoices(Released release)
      throws ReflectiveOperationException {
    for (String line : release.lines("options.tsv")) {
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

  @ParameterizedTest
  @EnumSource
  void everyMenuLabelStays(Released release) {
    String menu = TextFiles.read(Paths.get("src", "main", "resources", "plugins.config"));
    for (String label : release.lines("menu.txt")) {
      assertTrue(menu.contains("Plugins>BMTA, \"" + label + "\""), label);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyVerbStays(Released release) {
    PrintStream ignored = new PrintStream(new ByteArrayOutputStream());
    for (String verb : release.lines("verbs.txt")) {
      assertEquals(0, new Main(ignored, ignored).run(verb, "--help"), verb);
    }
  }
}
