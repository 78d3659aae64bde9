package bmta.ui.imagej;

import bmta.analysis.inspect.SliceStates;
import bmta.analysis.inspect.SliceStates.State;
import bmta.analysis.report.Quantities;
import bmta.analysis.report.Selections;
import bmta.command.option.DrawnSite;
import bmta.data.image.Images;
import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.FlowLayout;
import java.awt.Insets;
import java.util.List;
import java.util.Map;
import javax.swing.JButton;
import javax.swing.JPanel;

/** A row of buttons under the timeline, each of which mends something that the preview noticed. */
final class Offers {
  /** The slices must lie so many pixel widths apart for an isotropic volume to be offered. */
  private static final double LEAST_ANISOTROPY = 1.05;

  final JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 6, 0));
  private final OptionForm form;
  private final ImagePlus image;

  Offers(OptionForm form, ImagePlus image) {
    this.form = form;
    this.image = image;
  }

  void clear() {
    row.removeAll();
    row.revalidate();
    row.repaint();
  }

  private void add(String name, String text, Runnable action) {
    JButton button = Widgets.button(text, action);
    button.setName(name);
    button.setMargin(new Insets(1, 8, 1, 8));
    button.setFocusable(false);
    Widgets.style(button);
    row.add(button);
    row.revalidate();
  }

  /** A button that sets one option. */
  private void add(String name, String text, String key, String value) {
    add(name, text, () -> form.field(key).set(value));
  }

  /** Offers to rebuild some bad frames. */
  void suspects(int count, Runnable rebuild) {
    if (count > 0) {
      add("suspects", "Rebuild the " + (count == 1 ? "suspect" : count + " suspects"), rebuild);
    }
  }

  /** Offers to insert the dropped frames, after some other action. */
  void jumps(DroppedFrames found, Runnable first) {
    add(
        "jumps",
        "The time stamps jump: insert "
            + found.count
            + (found.count == 1 ? " dropped frame" : " dropped frames"),
        () -> {
          first.run();
          form.field("coordinates").set(found.coordinates);
          form.field("at").set("regular");
        });
  }

  /** Offers to fill the share of places that were never measured. */
  void fill(double unmeasured) {
    if (unmeasured > 0) {
      String text = "Also fill the " + Quantities.percent(unmeasured) + " of places never measured";
      add("everywhere", text, "fill", "everywhere");
    }
  }

  /** Offers to rebuild repeated frames, and a selected area. */
  void repairs(Map<String, String> given, SliceStates slices) {
    int repeats = slices.slices(State.REPEATED).length;
    if (repeats > 0) {
      String text =
          "Rebuild the " + (repeats == 1 ? "repeated frame" : repeats + " repeated frames");
      add("repeats", text, "missing", form.field("missing").value().orElse("auto") + ",repeats");
    }
    if (Selections.area(image).isPresent() && ignoresSelection(given)) {
      add("repair", "Repair the selection", "damaged", "roi");
    }
  }

  /** Whether a selected area marks neither damage nor walls. */
  static boolean ignoresSelection(Map<String, String> given) {
    return !given.containsKey("damaged") && !"roi".equals(given.get("walls"));
  }

  /** Offers what is drawn on the image as its site, if it has holes that a site could help fill. */
  void site(Map<String, String> given, SliceStates slices) {
    if (isComplete(slices)) {
      return;
    }
    List<Roi> shapes = DrawnSite.shapes(Images.cube(image).about.display);
    int masts = shapes.stream().filter(PointRoi.class::isInstance).mapToInt(Roi::size).sum();
    if (masts > 0 && !given.containsKey("transmitters")) {
      String text = masts == 1 ? "The point is a mast" : "The " + masts + " points are masts";
      add("masts", text, "transmitters", "roi");
    }
    if (given.containsKey("transmitters")
        && !given.containsKey("walls")
        && !shapes.stream().allMatch(PointRoi.class::isInstance)) {
      add("drawn", "The shapes are walls", "walls", "roi");
    }
  }

  /** More planes, for a volume whose slices lie apart, or a stack that has nothing else to fill. */
  void planes(Map<String, String> given, SliceStates slices, double anisotropy) {
    if (given.containsKey("at") || given.containsKey("damaged") || slices.length() < 2) {
      return;
    }
    if (anisotropy > LEAST_ANISOTROPY) {
      add("isotropic", "Make it isotropic", "at", "isotropic");
    }
    if (isComplete(slices)) {
      add("finer", "Make 4 steps of each", "at", "4x");
    }
  }

  private static boolean isComplete(SliceStates slices) {
    return slices.slices(State.MEASURED).length == slices.length();
  }
}
