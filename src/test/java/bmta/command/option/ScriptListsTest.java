package bmta.command.option;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.command.ReconstructCommand;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The texts are those that SciJava makes of arrays, and of Groovy's and Jython's lists. */
class ScriptListsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{1.0, 5.0, 9.5} | 1, 5, 9.5",
        "[1, 5L, 9]      | 1, 5, 9",
        "[u'auto', 13]   | auto, 13",
        "(1, 5, 9)       | 1, 5, 9",
        "(5,)            | 5",
        "(copy)          | (copy)"
      })
  void aListBecomesWhatAUserWouldType(String given, String typed) {
    ReconstructCommand command = new ReconstructCommand();
    command.missing = given;
    ScriptLists.unwrap(command);
    assertEquals(typed, command.missing);
  }
}
