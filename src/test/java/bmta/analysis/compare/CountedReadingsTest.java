package bmta.analysis.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.command.CompareCommand;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.readings.GridOptions;
import bmta.data.readings.TableOptions;
import bmta.data.stack.CellStatistics;
import bmta.data.stack.HyperstackSeries;
import bmta.data.text.Quantity;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.util.Collections;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compare Methods on the slices of a gridded table, whose cells know their readings. */
class CountedReadingsTest {
  private static final int SIDE = 8;
  private static final int DAYS = 5;

  /**
   * Half the cells are read each day, once or nine times. Below the floor, a reading is logged as
   * 100.
   */
  private static ImagePlus gridded(double floor) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("time,x_m,y_m,rssi\n");
    for (int day = 0; day < DAYS; day++) {
      for (int p = 0; p < SIDE * SIDE; p++) {
        int x = p % SIDE;
        int y = p / SIDE;
        int readings = day > 0 && random.nextBoolean() ? 0 : p % 3 == 0 ? 9 : 1;
        for (int k = 0; k < readings; k++) {
          long level = Math.round(-60 - 4 * x + y * Math.sin(day) + 3 * random.nextGaussian());
          text.append(
              "2024-03-0"
                  + (day + 1)
                  + ","
                  + x
                  + ","
                  + y
                  + ","
                  + (level < floor ? 100 : level)
                  + "\n");
        }
      }
    }
    TableOptions rows = new TableOptions();
    rows.unheard = Collections.singletonList("100");
    GridOptions cells = new GridOptions();
    cells.cell = Optional.of(new Quantity(1, "m"));
    cells.interval = Optional.of(new Quantity(1, "d"));
    return Images.of(SampleData.imported(text.toString(), rows, cells));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-200, -80})
  void theErrorIsThatOfReconstructWithEstimatesRaisedToTheFloor(double floor) {
    ImagePlus stack = gridded(floor);
    HyperstackSeries lanes = HyperstackSeries.along(Images.cube(stack), false);
    double lowest = CellStatistics.floorOf(lanes);
    assertEquals(floor > -200, Double.isFinite(lowest));
    Planes truth = CellStatistics.levels(lanes, 0);
    Planes result =
        Stacks.map(
            Stacks.planes(Run.reconstruct(stack, "missing=3").result),
            value -> Math.max(value, lowest));
    CompareCommand run = Run.command(new CompareCommand(), stack, "sampled=1,2,4,5 methods=auto");
    assertEquals(
        Math.sqrt(Pixels.meanSquaredError(result.get(2), truth.get(2))),
        run.table.getValue("rmse_hidden", 0),
        1e-5);
  }
}
