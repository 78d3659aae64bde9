package bmta.data.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.OpenStackCommand;
import bmta.command.SaveStackCommand;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.stack.Cube;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.Quantity;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.plugin.ZProjector;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaceTrackerTest {
  @TempDir Path folder;

  private final ImagePlus map = placed();

  private static ImagePlus placed() {
    Description about = new Description();
    about.pixelWidth = Optional.of(new Quantity(50, "m"));
    about.place = Optional.of(EarthPlace.ofDegrees(20, 20, -8, 52, 0.01, 0.02));
    return Images.of(new Cube("map", StoredPlanes.of(Stacks.waves(20, 20, 3, 1)), about));
  }

  private static void assertCorner(double west, double north, ImagePlus image) {
    assertArrayEquals(
        new double[] {west, north}, Images.cube(image).about.place.get().at(0, 0), 1e-9);
  }

  private ImagePlus savedByImageJ(ImagePlus image) {
    IJ.saveAsTiff(image, folder + "/own.tif");
    return IJ.openImage(folder + "/own.tif");
  }

  private String save(ImagePlus image) {
    return Run.command(new SaveStackCommand(), image, "output=[" + folder + "/map.tif]").warnings;
  }

  @Test
  void cropsProjectionsAndSavingKeepThePlace() {
    assertEquals(0, Images.cube(map).about.origins[0]);
    map.setRoi(4, 0, 12, 15);
    IJ.run(map, "Crop", "");
    assertCorner(-7.96, 52, map);
    ImagePlus again = savedByImageJ(map.duplicate());
    again.setRoi(1, 5, 6, 6);
    IJ.run(again, "Crop", "");
    assertCorner(-7.95, 51.9, again);
    assertCorner(-7.96, 52, ZProjector.run(map, "max"));
    assertEquals("", save(again));
    assertCorner(
        -7.95,
        51.9,
        Run.command(new OpenStackCommand(), null, "input=[" + folder + "/map.tif]").result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Flip Horizontally | stack",
        "Flip Vertically | stack",
        "Rotate 90 Degrees Right | ''",
        "Size... | width=10 height=10 depth=3",
        "Canvas Size... | width=10 height=10 position=Center"
      })
  void aPlaceThatCannotBeWorkedOutIsSaidToBeLost(String command, String options) {
    IJ.run(map, command, options);
    assertFalse(Images.cube(map).about.place.isPresent());
    assertTrue(save(map).contains("place on Earth was lost"));
  }

  @Test
  void aCropThatImageJDoesNotNoteIsNotTakenForTheCorner() {
    map.setRoi(4, 4, 12, 12);
    assertTrue(save(map.crop("stack")).contains("place on Earth was lost"));
  }
}
