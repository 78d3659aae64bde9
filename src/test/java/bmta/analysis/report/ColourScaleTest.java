package bmta.analysis.report;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ColourScaleTest {
  @Test
  void longLabelsOfANarrowBarStayApart() {
    Dimension size = new Dimension(MapDrawing.NARROWEST, 32);
    ColourScale scale = ColourScale.signed(0.00224, "hartree/bohr^2");
    BufferedImage key =
        Pens.picture(size, 1, pen -> scale.drawKey(pen, 0, 0, size.width, size.width));
    // The widest run of white columns under the bar must be wider than a space.
    int run = 0;
    int widest = 0;
    for (int x = 0; x < size.width; x++) {
      int[] column = key.getRGB(x, 16, 1, 16, null, 0, 1);
      run = Arrays.stream(column).allMatch(colour -> colour == Color.WHITE.getRGB()) ? run + 1 : 0;
      widest = Math.max(widest, run);
    }
    assertTrue(widest >= 7, "the widest gap is " + widest);
  }
}
