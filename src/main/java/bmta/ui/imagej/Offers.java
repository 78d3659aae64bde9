package bmta.ui.imagej;

import bmta.analysis.inspect.Preview;
import bmta.command.ReconstructCommand;
import bmta.command.option.FitOptionsReader;
import bmta.command.option.Options;
import bmta.data.stack.FitOptions;
import bmta.model.BmtaException;
import java.awt.FlowLayout;
import java.awt.Insets;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JPanel;

/** A row of buttons under the timeline, each of which mends something that the preview noticed. */
final class Offers {
  final JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 6, 0));

  /** Shows one more button. */
  void add(String name, String text, Runnable action) {
    JButton button = Widgets.button(text, action);
    button.setName(name);
    button.setMargin(new Insets(1, 8, 1, 8));
    button.setFocusable(false);
    Widgets.style(button);
    row.add(button);
    row.revalidate();
  }

  void clear() {
    row.removeAll();
    row.revalidate();
    row.repaint();
  }

  /** The options of the dialog as typed values. */
  static FitOptions read(Map<String, String> given) {
    return FitOptionsReader.read(new Options(ReconstructCommand.class).check(given));
  }

  /** Frames that jumps in the time stamps reveal, and the coordinates that show them. */
  static final class Jumps {
    final String coordinates;
    final int frames;

    private Jumps(String coordinates, int frames) {
      this.coordinates = coordinates;
      this.frames = frames;
    }

    /**
     * Looks at the chosen coordinates, or else at those that the image carries. It reads no pixels.
     * More new frames than old ones mean uneven sampling rather than drops.
     */
    static Optional<Jumps> find(Preview preview, Map<String, String> given, int length) {
      List<String> sources =
          given.containsKey("coordinates")
              ? Collections.singletonList(given.get("coordinates"))
              : Arrays.asList("calibration", "metadata", "labels");
      return sources.stream()
          .filter(unused -> !given.containsKey("at"))
          .map(source -> new Jumps(source, inserted(preview, given, source)))
          .filter(jumps -> jumps.frames > 0 && jumps.frames <= length)
          .findFirst();
    }

    private static int inserted(Preview preview, Map<String, String> given, String source) {
      Map<String, String> trial = new LinkedHashMap<>(given);
      trial.put("coordinates", source);
      trial.put("at", "regular");
      try {
        return preview.addedBy(read(trial));
      } catch (BmtaException noStamps) {
        return 0;
      }
    }
  }
}
