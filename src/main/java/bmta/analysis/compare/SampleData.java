package bmta.analysis.compare;

import bmta.analysis.chemistry.SampleMolecule;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.data.image.Images;
import bmta.data.io.StackFiles;
import bmta.data.meta.Description;
import bmta.data.readings.GridOptions;
import bmta.data.readings.MeasurementTable;
import bmta.data.readings.TableOptions;
import bmta.data.stack.Cube;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Palettes;
import bmta.data.stack.StackAxis;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.Quantity;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.process.LUT;
import java.awt.Color;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Function;

/** The sample stacks, calibrated. */
public final class SampleData {
  /** The reaction coordinate's step and the slice, from 0, of the transition state. */
  private static final double HESSIAN_STEP = 0.04;

  private static final int TRANSITION_STATE = 40;

  /** The samples. */
  public enum Kind {
    RADIO,
    RADIO_MOVING,
    SYNTHETIC,
    HESSIAN,
    DRIVE_TEST,
    DRIVE_TRUTH,
    RADIO_DAILY,
    RADIO_DAILY_TRUTH,
    TOWN,
    TOWN_WALLS,
    TOWN_TRUTH,
    OFFICE_SURVEY,
    OFFICE_PLAN
  }

  private SampleData() {}

  /** One sample, with NaN in all but every so many slices and the last. */
  public static ImagePlus make(Kind kind, long seed, long every) {
    ImagePlus image = Images.of(whole(kind, seed));
    image.setTitle(Messages.name(kind) + (every > 1 ? "-sampled" : ""));
    for (int j = 1; j < image.getStackSize() - 1; j++) {
      if (j % every != 0) {
        image.getStack().setPixels(Pixels.blank(image.getWidth() * image.getHeight()), j + 1);
      }
    }
    return image;
  }

  private static Cube whole(Kind kind, long seed) {
    switch (kind) {
      case RADIO:
        return papersRadio(Generators.radioInDbm(seed));
      case RADIO_MOVING:
        return papersRadio(Generators.radioMoving(seed));
      case RADIO_DAILY:
      case RADIO_DAILY_TRUTH:
        Cube daily =
            radio(DailyTraffic.maps(seed, kind == Kind.RADIO_DAILY), DailyTraffic.CELL, "h");
        daily.about.display.show(Palettes.values(), new double[] {-95, -52});
        return daily;
      case SYNTHETIC:
        return series(
            Generators.synthetic(Generators.MIX, Generators.NOISE, seed), new Description());
      case HESSIAN:
        return hessians();
      case DRIVE_TEST:
        return new DriveTest(seed).readings();
      case DRIVE_TRUTH:
        return new DriveTest(seed).truth();
      case OFFICE_SURVEY:
        return OfficeSurvey.readings(seed);
      case OFFICE_PLAN:
        return OfficeSurvey.plan();
      default:
        return town(kind, new Town(seed));
    }
  }

  private static Cube papersRadio(Planes maps) {
    return radio(maps, Generators.RADIO_SIDE / maps.width, "sec");
  }

  /** Maps in dBm, with cells of so many metres, one for each unit of time. */
  private static Cube radio(Planes maps, double cell, String timeUnit) {
    Description about = new Description();
    about.pixelWidth = Optional.of(new Quantity(cell, "m"));
    about.depthStep = Optional.of(new Quantity(1, "m"));
    about.timeStep = Optional.of(new Quantity(1, timeUnit));
    about.valueUnit = "dBm";
    return series(maps, about);
  }

  private static Cube series(Planes frames, Description about) {
    about.shape(1, 1, frames.count);
    return coloured(frames, about);
  }

  private static Cube coloured(Planes planes, Description about) {
    about.display.show(Palettes.values(), Pixels.range(planes.get(0)));
    return new Cube("", StoredPlanes.of(planes), about);
  }

  private static Cube town(Kind kind, Town town) {
    Description about = new Description();
    about.pixelWidth = Optional.of(new Quantity(Town.CELL, "m"));
    if (kind == Kind.TOWN_WALLS) {
      about.display.show(LUT.createLutFromColor(Color.WHITE), new double[] {0, 1});
      return new Cube("", StoredPlanes.of(town.walls()), about);
    }
    about.valueUnit = "dBm";
    about.display.overlay = Optional.of(Town.masts());
    if (kind == Kind.TOWN_TRUTH) {
      return coloured(town.truth(), about);
    }
    about.display.show(Palettes.withUnknown(Palettes.values(), Pixels.range(town.truth().get(0))));
    return new Cube("", StoredPlanes.of(town.readings()), about);
  }

  /** The readings of a sample as CSV, if it has any. */
  public static Optional<String> table(Kind kind, long seed) {
    if (kind == Kind.OFFICE_SURVEY) {
      return Optional.of(OfficeSurvey.table(seed));
    }
    return kind == Kind.DRIVE_TEST ? Optional.of(new DriveTest(seed).table()) : Optional.empty();
  }

  /** A table as Import Measurements gives it, less its remarks. */
  static Cube imported(String text, TableOptions rows, GridOptions cells) {
    Cube cube =
        throughFile(
            new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
            ".csv",
            file -> {
              MeasurementTable table = new MeasurementTable(file);
              return table.stack(table.grid(rows, cells));
            });
    return cube.with(cube.about.withoutRemarks());
  }

  private static Cube hessians() {
    InputStream packed = SampleData.class.getResourceAsStream("/bmta/hf-elimination.npy");
    Cube read = throughFile(packed, ".npy", file -> StackFiles.STANDARD.open(file).loaded());
    Description about = new Description();
    about.depthStep = Optional.of(new Quantity(HESSIAN_STEP, "sqrt(amu)*bohr"));
    about.origins[StackAxis.Z.dimension] = TRANSITION_STATE;
    about.valueUnit = "hartree/bohr^2";
    Cube cube = coloured(HyperstackSeries.along(read, false).slices(0), about);
    SampleMolecule.storeIn(cube);
    return cube;
  }

  /** Gives a stream, which it closes, to a reader that needs a file. */
  private static <T> T throughFile(InputStream content, String suffix, Function<Path, T> reader) {
    try (InputStream bytes = content) {
      Path file = Files.createTempFile("bmta", suffix);
      try {
        Files.copy(bytes, file, StandardCopyOption.REPLACE_EXISTING);
        return reader.apply(file);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new BmtaException(
          "Cannot unpack the sample into the temporary folder: "
              + TextFiles.reason(e)
              + ". Free some space there.",
          e);
    }
  }
}
