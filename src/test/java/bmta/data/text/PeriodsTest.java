package bmta.data.text;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.model.Settings;
import bmta.testing.Stacks;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PeriodsTest {
  private static Settings read(String text, String unit) {
    return Periods.parse(text).into(Settings.DEFAULTS, unit);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "24 | [24.0]",
        "24,168 | [24.0, 168.0]",
        "1d, 7d | [24.0, 168.0]",
        "90min;1week | [1.5, 168.0]",
        "2,5 | [2.5]",
        "0,25d | [6.0]",
        "2;5 | [2.0, 5.0]",
        "none | []"
      })
  void periodsAreReadInTheUnitOfTheCoordinates(String text, String hours) {
    assertEquals(hours, Arrays.toString(read(text, "h").periods()));
    assertFalse(read(text, "h").findsPeriods());
  }

  @Test
  void autoLeavesThemToTheFit() {
    assertTrue(read("auto", "h").findsPeriods());
  }

  @Test
  void whatCannotBeUsedIsRefused() {
    Stacks.assertRefused(() -> read("1d", ""), "have no unit", "plain number");
    Stacks.assertRefused(() -> read("1d", "mm"), "are in mm", "plain number");
    Stacks.assertRefused(() -> read("24,", "h"), "period must be", "24,168");
    Stacks.assertRefused(() -> read("-3", "h"), "period must be", "-3");
  }
}
