package bmta.analysis.compare;

import bmta.analysis.chemistry.SampleMolecule;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.core.runtime.Messages;
import bmta.core.runtime.Workers;
import bmta.data.io.StackFiles;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Images;
import bmta.data.stack.Palettes;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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
    DRIVE_TRUTH
  }

  private SampleData() {}

  /** One sample, with NaN in all but every so many slices and the last. */
  public static ImagePlus make(Kind kind, long seed, long every) {
    ImagePlus image = whole(kind, seed);
    image.setTitle(Messages.name(kind) + (every > 1 ? "-sampled" : ""));
    for (int j = 1; j < image.getStackSize() - 1; j++) {
      if (j % every != 0) {
        image.getStack().setPixels(Pixels.blank(image.getWidth() * image.getHeight()), j + 1);
      }
    }
    return image;
  }

  private static ImagePlus whole(Kind kind, long seed) {
    switch (kind) {
      case DRIVE_TEST:
        return new DriveTest(seed).readings();
      case DRIVE_TRUTH:
        return new DriveTest(seed).truth();
      default:
        return calibrated(kind, seed);
    }
  }

  private static ImagePlus calibrated(Kind kind, long seed) {
    Calibration calibration = new Calibration();
    Planes planes;
    if (kind == Kind.HESSIAN) {
      planes = hessians();
      calibration.pixelDepth = HESSIAN_STEP;
      calibration.zOrigin = TRANSITION_STATE;
      calibration.setZUnit("sqrt(amu)*bohr");
      calibration.setValueUnit("hartree/bohr^2");
    } else if (kind == Kind.SYNTHETIC) {
      planes = Generators.synthetic(Generators.MIX, Generators.NOISE, seed);
    } else {
      planes = kind == Kind.RADIO ? Generators.radioInDbm(seed) : Generators.radioMoving(seed);
      calibration.pixelWidth = Generators.RADIO_SIDE / planes.width;
      calibration.pixelHeight = calibration.pixelWidth;
      calibration.setUnit("m");
      calibration.frameInterval = 1;
      calibration.setValueUnit("dBm");
    }

    ImagePlus image = Images.of("", planes);
    if (kind != Kind.HESSIAN) {
      image.setDimensions(1, 1, planes.count);
    }
    image.setCalibration(calibration);
    image.getProcessor().setLut(Palettes.values());
    image.getStack().setColorModel(Palettes.values());
    Images.showRangeOf(image, planes.get(0));
    if (kind == Kind.HESSIAN) {
      SampleMolecule.storeIn(image);
    }
    return image;
  }

  private static Planes hessians() {
    return throughFile(
        SampleData.class.getResourceAsStream("/bmta/hf-elimination.npy"),
        ".npy",
        file -> {
          Planes lazy = HyperstackSeries.along(StackFiles.STANDARD.open(file), false).slices(0);
          return Planes.of(
              lazy.width, lazy.height, Workers.map(lazy.count, lazy::get).toArray(new float[0][]));
        });
  }

  /** Gives a stream, which it closes, to a reader that needs a file. */
  static <T> T throughFile(InputStream content, String suffix, Function<Path, T> reader) {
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
