package bmta.data.meta;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CoordinateSystemTest {
  private final Description about = new Description();

  private CoordinateSystem listed(int code) {
    return CoordinateSystem.ofWkt("PROJCS[\"a\",AUTHORITY[\"EPSG\",\"" + code + "\"]]", "", about);
  }

  /** The answers are those of PROJ 9. */
  @ParameterizedTest
  @CsvSource({
    "32632, 9.5, 50.5, 535460.4, 5594344.8",
    "3857, 9, 60, 1001875.4, 8399737.9",
    "27700, -1, 52, 468748.6, 233978.3",
    "3035, 20, 45, 5108146.6, 2484861.2",
    "6933, 100, -30, 9648628.0, -3658789.3",
    "2263, -74, 40.7, 984250.0, 194305.3",
    "3413, -40, 75, 142402.0, -1627662.1"
  })
  void convertsBothWays(int code, double longitude, double latitude, double east, double north) {
    double[] degrees = {longitude, latitude};
    double[] own = {east, north};
    assertArrayEquals(own, listed(code).converted(degrees, false), 0.5);
    assertArrayEquals(degrees, listed(code).converted(own, true), 1e-5);
  }

  @ParameterizedTest
  @ValueSource(ints = {3994, 5880, 26703, 26591, 8857})
  void givesNoDegreesWhereProj4jIsWrongOrSilent(int code) {
    assertFalse(listed(code).hasDegrees());
  }

  @Test
  void anEqualAreaMapKeepsItsAreas() {
    EarthPlace place = EarthPlace.of(9, 9, new double[] {0, 1000, 0, 6e6, 0, -1000}, listed(6933));
    assertEquals(1e6, place.groundArea(4, 4), 1);
  }

  @ParameterizedTest
  @CsvSource({
    "PROJCS, ETRS_1989_UTM_Zone_33N, 25833",
    "GEOGCS, GCS_WGS_1984, 4326",
    "PROJCS, My_Site, 0"
  })
  void esrisNamesGiveCodesOrAWarning(String kind, String name, int code) {
    String wkt = kind + "[\"" + name + "\",UNIT[\"Meter\",1.0]]\r\n";
    assertEquals(code, CoordinateSystem.ofWkt(wkt, "a.prj", about).code());
    assertEquals(code == 0, about.warnings.lines().toString().contains("a.prj"));
  }
}
