package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.image.Images;
import bmta.data.io.OpenChoices;
import bmta.data.io.StackFiles;
import bmta.data.meta.FrameTimes;
import bmta.data.stack.CalibratedPlanes;
import bmta.model.BmtaException;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Opens the tests' TIFF, MATLAB and HDF5 files, and those beside rasters, with bytes changed or cut
 * off. Each must give planes or our own error. {@link ProcessIT} runs it under a small heap.
 */
public final class DamagedFiles {
  private static final int ROUNDS = 100;
  private static final byte[] ODD = {0, 1, 2, 8, 127, -128, -1, '0', '9', '-', '"', '<'};

  /** The variable to read where a file has several. */
  private static final Map<String, String> SERIES = new HashMap<>();

  static {
    SERIES.put("layouts.h5", "tiles");
    SERIES.put("latest.h5", "growing");
    SERIES.put("grid.nc", "packed");
    SERIES.put("v73.mat", "cells");
  }

  private DamagedFiles() {}

  /** Takes the folder of the tests' resources. */
  public static void main(String[] arguments) throws IOException {
    Path root = Paths.get(arguments[0]);
    List<Path> files;
    try (Stream<Path> all = Files.walk(root, 3)) {
      files =
          all.filter(
                  file ->
                      root.relativize(file)
                          .toString()
                          .matches("(?:formats|faults).*\\.(?:tif|mat|h5|nc|msk|xml|tfw|prj)"))
              .sorted()
              .collect(Collectors.toList());
    }
    Random random = new Random(14);
    int opened = 0;
    for (Path file : files) {
      byte[] whole = Files.readAllBytes(file);
      Path damaged = Paths.get("damaged_" + file.getFileName());
      Path raster = raster(file);
      Path copy = Paths.get("damaged_" + raster.getFileName());
      Files.copy(raster, copy, StandardCopyOption.REPLACE_EXISTING);
      for (int round = 0; round < ROUNDS; round++) {
        Files.write(damaged, damage(whole, random));
        opened +=
            opens(copy, Optional.ofNullable(SERIES.get(file.getFileName().toString()))) ? 1 : 0;
      }
      Files.delete(damaged);
    }
    assertTrue(opened > files.size() * ROUNDS / 10, "too few files opened to test anything");
  }

  /** The file itself, or the raster that it lies beside. */
  private static Path raster(Path file) {
    return file.resolveSibling(
        file.getFileName()
            .toString()
            .replaceFirst("\\.(msk|aux\\.xml)$", "")
            .replace(".tfw", ".tif")
            .replace(".prj", ".asc"));
  }

  /**
   * Most changes fall where the tags and descriptions are: at the start, or in the XML. HDF5's lie
   * everywhere.
   */
  private static byte[] damage(byte[] whole, Random random) {
    byte[] bytes =
        Arrays.copyOf(
            whole, random.nextInt(10) == 0 ? 1 + random.nextInt(whole.length) : whole.length);
    int xml = new String(whole, StandardCharsets.ISO_8859_1).indexOf("<Pixels");
    boolean hdf5 = new String(whole, StandardCharsets.ISO_8859_1).contains("HDF\r");
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int from = xml > 0 && random.nextBoolean() ? xml : 0;
      int at = from + random.nextInt(hdf5 || random.nextInt(4) == 0 ? bytes.length : 400);
      bytes[at % bytes.length] = ODD[random.nextInt(ODD.length)];
    }
    return bytes;
  }

  private static boolean opens(Path file, Optional<String> series) {
    try {
      ImagePlus image = Images.of(StackFiles.STANDARD.with(new OpenChoices(series)).open(file));
      CalibratedPlanes values = Images.cube(image).values;
      values.plane(0, 0);
      values.exact(values.count - 1, 0);
      FrameTimes.of(
          Images.cube(image).about, "", image.getNFrames(), values.count, image.getNChannels());
      return true;
    } catch (BmtaException e) {
      assertTrue(e.getMessage().length() > 20, e.getMessage());
      return false;
    } catch (RuntimeException e) {
      throw new AssertionError(file.toString(), e);
    }
  }
}
