package bmta.data.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.stack.Cube;
import bmta.testing.Stacks;
import java.nio.file.Paths;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class Hdf5FormatTest {
  private static final Planes WHOLE = Stacks.of(7, 5, 4, (x, y, t) -> 100 * t + 10 * y + x);

  private static Cube open(String name, String series) {
    return StackFiles.STANDARD
        .with(new OpenChoices(Optional.ofNullable(series)))
        .open(Paths.get("src/test/resources/formats/hdf5", name));
  }

  private static Planes planes(Cube cube) {
    return Stacks.planes(Images.of(cube));
  }

  @ParameterizedTest
  @CsvSource({
    "layouts.h5, plain",
    "layouts.h5, tiles",
    "layouts.h5, /g/lzf",
    "latest.h5, fixed",
    "latest.h5, growing",
    "latest.h5, tree",
    "latest.h5, compact",
    "frames.h5,",
    "v73.mat, s.power"
  })
  void everyLayoutGivesTheSamePlanes(String file, String series) {
    Stacks.assertClose(WHOLE, planes(open(file, series)), 0);
  }

  @ParameterizedTest
  @CsvSource({"layouts.h5, holed, 2", "v73.mat, cells, 2", "grid.nc, turned, 3"})
  void aPlaneThatWasNeverWrittenIsAGap(String file, String series, int gap) {
    Stacks.assertClose(
        Stacks.map(WHOLE, value -> (int) value / 100 == gap ? Double.NaN : value),
        planes(open(file, series)),
        0);
  }

  @Test
  void fourDimensionsAreFramesAndChannels() {
    Cube cube = open("layouts.h5", "hyper");
    assertArrayEquals(new int[] {7, 5, 2, 1, 4}, cube.sizes());
    assertEquals(1201, cube.values.plane(5, 0)[1]);
  }

  @ParameterizedTest
  @CsvSource({
    "layouts.h5, , Name one", "layouts.h5, other, tiles", "layouts.h5, complex, complex values",
    "layouts.h5, szip, h5repack", "latest.h5, sideways, h5repack", "latest.h5, gap, h5repack"
  })
  void whatCannotBeReadRightIsRefused(String file, String series, String words) {
    Stacks.assertRefused(() -> open(file, series), words);
  }

  @Test
  void matlabsVectorMayBeTheAxis() {
    assertArrayEquals(
        new double[] {0, 1, 2.5, 7}, open("v73.mat", "s.power").about.recorded.get().values);
  }

  @Test
  void netCdfIsUnpackedDatedAndPlacedWithNorthUp() {
    Cube cube = open("grid.nc", "packed");
    Stacks.assertClose(
        Stacks.map(WHOLE, value -> value == 111 ? Double.NaN : value), planes(cube), 0);
    assertEquals("dBm", cube.about.valueUnit);
    assertArrayEquals(new int[] {7, 5, 1, 1, 4}, cube.sizes());
    assertEquals("2024-03-11T00:00:00Z", cube.about.coordinates.get().start());
    assertArrayEquals(
        new double[] {0, 21_600, 43_200, 129_600}, cube.about.coordinates.get().values);
    assertArrayEquals(new double[] {10, 50.5}, cube.about.place.get().degrees(0, 0).get(), 1e-9);
  }

  @Test
  void stationsAreOneRowAndAnOldEpochIsJulian() {
    Cube cube = open("stations.nc", null);
    assertArrayEquals(new float[] {Float.NaN, 6}, cube.values.plane(2, 0));
    assertEquals("2023-12-29T23:00:00Z", cube.about.coordinates.get().start());
  }

  @Test
  void gdalsNetCdfLiesWhereItsGeoTiffDoes() {
    Cube copy = open("utm.nc", null);
    Cube tiff = open("../../faults/geotiff/utmll.tif", null);
    assertArrayEquals(tiff.values.plane(1, 0), copy.values.plane(0, 0));
    assertArrayEquals(
        tiff.about.place.get().degrees(1, 2).get(),
        copy.about.place.get().degrees(1, 2).get(),
        1e-9);
  }
}
