package bmta.analysis.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.data.meta.Description;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.Coordinates;
import bmta.testing.Stacks;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SliceNamesTest {
  private static SliceNames moments(String start, double step, double[] inputs) {
    double[] own = {0, step, 2 * step, 3 * step};
    Description about = new Description();
    about.coordinates = Optional.of(Coordinates.since(start, own));
    Cube cube = new Cube("", StoredPlanes.of(Stacks.waves(4, 4, 4, 1)), about);
    double[] used = inputs == null ? own : inputs;
    return new SliceNames(HyperstackSeries.along(cube, false), used, used, "s");
  }

  @ParameterizedTest
  @CsvSource({
    "2024-02-28T00:00:00Z, 86400, 2024-02-29 to 2024-03-02",
    "2024-02-28, 43200, 2024-02-28 12:00 UTC to 2024-02-29 12:00 UTC",
    "2024-02-28T23:59:59+02:00, 0.5, 2024-02-28 21:59:59.500 UTC to 2024-02-28 22:00:00.500 UTC",
    "10:15, 60, 60 to 180 s"
  })
  void slicesAreNamedByTheirDatesIfTheyHaveAny(String start, double step, String expected) {
    assertEquals(expected, moments(start, step, null).span(1, 3));
  }

  @Test
  void otherCoordinatesBorrowNoDates() {
    assertEquals("7 s", moments("2024-02-28", 60, new double[] {5, 6, 7, 8}).name(2));
  }
}
