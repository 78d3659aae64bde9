package bmta.analysis.compare;

import bmta.analysis.report.Figure;
import ij.ImagePlus;
import java.awt.Dimension;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The figure of a comparison as an image. A window can draw it again at another size. */
public final class ComparisonPicture extends ImagePlus {
  private static final int WIDTH = 1040;
  private static final int HEIGHT = 720;

  public final Figure figure;

  /** Draws the figure above its sentence. */
  public ComparisonPicture(Figure figure, String caption) {
    super("BMTA Methods Side by Side", figure.caption(caption).picture(size(), 1));
    this.figure = figure;
  }

  private static Dimension size() {
    return new Dimension(WIDTH, HEIGHT);
  }

  /** Writes it as PNG, with twice as many pixels each way. */
  public void write(Path file) throws IOException {
    Files.write(file, figure.png(size()));
  }
}
