package bmta.analysis.inspect;

import bmta.analysis.report.Figure;
import bmta.core.runtime.Workers;
import bmta.data.image.LazyStack;
import bmta.data.io.OutputFiles;
import bmta.data.stack.PixelType;
import bmta.data.stack.StoredPlanes;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.plugin.filter.AVI_Writer;
import ij.process.ColorProcessor;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
   * A figure of one slice, or a movie of all, as the name's extension says. A view zooms the maps.
   */
  public static OutputFiles.Content content(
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
    return file -> {
      result.fit();
      AxisProfile profile = new AxisProfile(result, selection).withBand();
      IntFunction<Figure> figures =
          index -> {
            Figure figure =
                new SliceFigure(result, index, graphs).figure(profile, result.furtherGraphs());
            view.ifPresent(figure::setView);
            return figure;
          };
      if (movie) {
        writeMovie(file, result.shape.count, figures);
      } else {
        Files.write(file, figures.apply(slice).png(sizeFor(result)));
      }
    };
  }

  private static void writeMovie(Path file, int count, IntFunction<Figure> figures)
      throws IOException {
    StoredPlanes frames =
        new StoredPlanes(SIZE.width, SIZE.height, count, PixelType.RGB) {
          @Override
          public Object pixels(int index) {
            Workers.checkpoint();
            Workers.report("Saving the movie", (double) index / count);
            return new ColorProcessor(figures.apply(index).picture(SIZE, 1)).getPixels();
          }
        };
    ImagePlus movie = new ImagePlus("movie", new LazyStack(frames));
    movie.getCalibration().fps = FRAMES_A_SECOND;
    new AVI_Writer().writeImage(movie, file.toString(), AVI_Writer.JPEG_COMPRESSION, JPEG_QUALITY);
  }
}
