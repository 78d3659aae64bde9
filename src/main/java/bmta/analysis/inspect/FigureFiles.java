package bmta.analysis.inspect;

import bmta.analysis.report.Figure;
import bmta.analysis.report.Pens;
import bmta.core.runtime.Workers;
import bmta.data.image.LazyStack;
import bmta.data.io.OutputFiles;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.data.text.TextFiles;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.plugin.filter.AVI_Writer;
import ij.process.ColorProcessor;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;

/** Saves what Inspect shows: one slice as a PNG figure, or all as an AVI movie. */
public final class FigureFiles {
  /** Of a figure on screen and of a movie; a saved figure has twice as many pixels each way. */
  static final Dimension SIZE = new Dimension(900, 560);

  private static final int SURVEY_WIDTH = 1040;
  private static final int SURVEY_LETTERING = 130;

  private static final int JPEG_QUALITY = 92;
  private static final int FRAMES_A_SECOND = 10;

  private FigureFiles() {}

  /** The size for a result. One survey's two maps stand side by side, and need no more height. */
  public static Dimension sizeFor(Inspection result) {
    if (!result.isSingle()) {
      return SIZE;
    }
    double aspect = result.places.aspect() * result.shape.height / result.shape.width;
    return new Dimension(
        SURVEY_WIDTH, (int) Math.min(SIZE.height, SURVEY_LETTERING + aspect * SURVEY_WIDTH / 2));
  }

  /**
   * The name's extension decides. The file is written whole or not at all. A view zooms the maps.
   */
  public static void save(
      String name,
      Inspection result,
      PixelSelection selection,
      int slice,
      InspectView graphs,
      Optional<Rectangle> view) {
    try (OutputFiles files = new OutputFiles(Collections.emptyList())) {
      write(files, name, result, selection, slice, graphs, view);
      files.commit();
    }
  }

  /** The same, among the files of a command. */
  public static void write(
      OutputFiles files,
      String name,
      Inspection result,
      PixelSelection selection,
      int slice,
      InspectView graphs,
      Optional<Rectangle> view) {
    boolean movie = name.toLowerCase(Locale.ROOT).endsWith(".avi");
    if (!movie && !name.toLowerCase(Locale.ROOT).endsWith(".png")) {
      throw new BmtaException(
          "Cannot write " + name + ". Name a .png file for a figure, or an .avi file for a movie.");
    }
    Path target = files.claimFile(name);
    result.fit();
    AxisProfile profile = new AxisProfile(result, selection).withBand();
    IntFunction<Figure> figures =
        index -> {
          Figure figure =
              new SliceFigure(result, index, graphs).figure(profile, result.furtherGraphs());
          view.ifPresent(figure::setView);
          return figure;
        };
    files.write(
        target,
        movie
            ? movie(result.shape.count, figures)
            : Pens.png(figures.apply(slice).picture(sizeFor(result), 2)));
  }

  private static byte[] movie(int count, IntFunction<Figure> figures) {
    ImagePlus frames =
        new ImagePlus(
            "movie",
            new LazyStack(
                new StoredPlanes(SIZE.width, SIZE.height, count, PixelType.RGB) {
                  @Override
                  public Object pixels(int index) {
                    Workers.checkpoint();
                    Workers.report("Saving the movie", (double) index / count);
                    return new ColorProcessor(figures.apply(index).picture(SIZE, 1)).getPixels();
                  }
                }));
    frames.getCalibration().fps = FRAMES_A_SECOND;
    try {
      Path draft = Files.createTempFile("bmta", ".avi");
      try {
        new AVI_Writer()
            .writeImage(frames, draft.toString(), AVI_Writer.JPEG_COMPRESSION, JPEG_QUALITY);
        return Files.readAllBytes(draft);
      } finally {
        Files.delete(draft);
      }
    } catch (IOException e) {
      throw new BmtaException(
          "Cannot write the movie in the temporary folder: "
              + TextFiles.reason(e)
              + ". Free some space there.",
          e);
    }
  }
}
