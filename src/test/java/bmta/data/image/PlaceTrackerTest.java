package bmta.data.image;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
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

  /** ImageJ's menu commands need a display, so the indoor survey's scenario runs those. */
  @Test
  void aShiftedOriginAProjectionAndSavingKeepThePlace() {
    assertEquals(0, Images.cube(map).about.origins[0]);
    assertCorner(-8, 52, ZProjector.run(map, "max"));
    map.setRoi(4, 5, 12, 15);
    ImagePlus part = map.crop("stack");
    part.getCalibration().xOrigin -= 4;
    part.getCalibration().yOrigin -= 5;
    assertCorner(-7.96, 51.9, savedByImageJ(part));
    assertEquals("", save(part));
    assertCorner(
        -7.96,
        51.9,
        Run.command(new OpenStackCommand(), null, "input=[" + folder + "/map.tif]").result);
  }

  @Test
  void aCropThatImageJDoesNotNoteIsNotTakenForTheCorner() {
    map.setRoi(4, 4, 12, 12);
    assertTrue(save(map.crop("stack")).contains("place on Earth was lost"));
  }
}
