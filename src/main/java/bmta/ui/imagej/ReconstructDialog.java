package bmta.ui.imagej;

import bmta.analysis.inspect.ModelGraphs;
import bmta.analysis.inspect.Preview;
import bmta.analysis.inspect.SliceStates;
import bmta.analysis.report.Selections;
import bmta.analysis.report.Strips;
import bmta.command.ReconstructCommand;
import bmta.command.option.FitOptionsReader;
import bmta.command.option.OptionValues;
import bmta.command.option.Options;
import bmta.core.runtime.Messages;
import bmta.data.image.Sliders;
import bmta.data.stack.HyperstackSeries;
import bmta.model.Progress;
import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.BorderLayout;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import javax.swing.JPanel;

/** The Reconstruct dialog. All reading and fitting happen off the event thread. */
final class ReconstructDialog {
  private static final String INTRODUCTION =
      "<p>Blank slices are found for you, in each channel by itself, so usually you only press OK. Click or drag on the timeline to"
          + " mark more as missing; marks hold for every channel. To use just the slices that you name, type them as the measured ones."
          + " Drag on the ruler to move through the stack. The wheel zooms the timeline, and pans it with Shift.</p>"
          + "<p>The leave-one-out error comes from predicting measured slices from the others. Their gaps are wider than the real ones,"
          + " so it is usually on the high side. The most active pixels are the one in 500 that change most.</p>";

  /** The height from which the model and the preview are both shown. */
  private static final int ROOM_FOR_BOTH = 380;

  final CommandDialog dialog;
  private final ImagePlus image;
  private final OptionForm form;
  private final Timeline timeline = new Timeline(this::stroke, this::moveTo);

  /** The timeline and its fields, which one survey has no use for. */
  private final JPanel series = new JPanel(new BorderLayout(0, 2));

  private final Offers offers;
  private final Widgets.Drawing picture;
  private final ReconstructOptions options;
  private final Preview preview;
  private final LatestJobExecutor background;
  private final LatestJobExecutor mover;
  private Optional<HyperstackSeries> lanes = Optional.empty();

  /** The slice that the user last moved to. Until then the preview finds one that is rebuilt. */
  private Optional<Integer> chosen = Optional.empty();

  /** The options that the preview has. Only the background thread uses them. */
  private Optional<Map<String, String>> previewed = Optional.empty();

  /** How often the selection has changed, and how often it had when the preview took it. */
  private int selections;

  private int previewedSelections;

  ReconstructDialog(ImagePlus image) {
    this.image = image;
    preview = new Preview(image);
    dialog = new CommandDialog(new ReconstructCommand(), image, INTRODUCTION);
    form = dialog.form;
    picture = dialog.preview;
    background = dialog.background(Progress.NONE);
    mover = dialog.background(Progress.NONE);
    offers = new Offers(form, image);
    JPanel slices = new JPanel(new BorderLayout(0, 2));
    series.add(timeline, BorderLayout.NORTH);
    series.add(form.grid(2, "missing", "sampled"));
    slices.add(series);
    slices.add(offers.row, BorderLayout.SOUTH);
    JPanel content = new JPanel(new BorderLayout(0, 4));
    content.add(slices, BorderLayout.NORTH);
    content.add(picture);
    options = new ReconstructOptions(dialog, image);
    options.tabs.addChangeListener(event -> refresh());
    timeline.addPropertyChangeListener(Timeline.RANGE, event -> picture.repaint());
    content.add(options.panel, BorderLayout.SOUTH);
    dialog.setContent(content);

    form.onChange(this::refresh);
    dialog.onAccept(this::pinAxis);
    dialog.onClose(
        new ImageWatcher(image, this::followImage, this::followSelection, () -> {})::stop);
    SiteFields.watch(dialog, image, this::followSelection);
    refresh();
  }

  /** A list belongs to the axis on the timeline, which its gaps may have picked. */
  private void pinAxis(Map<String, String> given) {
    if (image.getNDimensions() > 3
        && (given.containsKey("sampled") || given.containsKey("missing"))) {
      lanes.ifPresent(shown -> given.putIfAbsent("axis", Messages.name(shown.layout.axis)));
    }
  }

  private SliceMarks marks() {
    return new SliceMarks(
        form.field("missing").value().orElse("auto"),
        form.field("sampled").value(),
        timeline.slices());
  }

  private IntConsumer stroke(int start) {
    SliceMarks before = marks();
    boolean missing = timeline.slices().state(start) != SliceStates.State.MISSING;
    return end -> form.field(before.key()).set(before.after(start, end, missing));
  }

  /** A virtual stack may be slow to show a slice, so the event thread does not wait for it. */
  private void moveTo(int slice) {
    chosen = Optional.of(slice);
    lanes.ifPresent(shown -> mover.submit(screen -> new Sliders(image, shown).show(slice)));
    refresh();
  }

  private void followImage() {
    lanes.ifPresent(
        shown -> new Sliders(image, shown).slice().ifPresent(slice -> chosen = Optional.of(slice)));
    refresh();
  }

  private void followSelection() {
    selections++;
    refresh();
  }

  /** Ties a selection to the slice in view, since the timeline moves the image's slider. */
  private void pin(Roi roi) {
    if (roi.getPosition() == 0 && !roi.hasHyperStackPosition()) {
      roi.setPosition(image.getCurrentSlice());
      chosen = lanes.map(shown -> new Sliders(image, shown).slice().orElse(0));
    }
  }

  private void refresh() {
    Map<String, String> given = form.given();
    Optional<Roi> selection = Optional.ofNullable(image.getRoi());
    if ("roi".equals(given.get("damaged"))) {
      selection.ifPresent(this::pin);
    }
    Optional<Integer> wanted = chosen;
    int drawn = selections;
    boolean showsModel = options.showsModel();
    dialog.showStale();
    background.submit(
        screen -> {
          if (!previewed.equals(Optional.of(given))
              || (drawn != previewedSelections
                  && (given.containsKey("damaged") || SiteFields.isEditable(given)))) {
            screen.accept(offers::clear);
            preview.setOptions(FitOptionsReader.read(checked(given)));
            previewed = Optional.of(given);
            previewedSelections = drawn;
          }
          HyperstackSeries shown = preview.followImage();
          SliceStates map = preview.slices();
          int slice =
              Math.min(map.length() - 1, wanted.orElseGet(() -> map.rebuiltNear(start(shown))));
          screen.accept(() -> showSlices(shown, map, slice));
          BiConsumer<Graphics2D, Dimension> drawing = preview.picture(slice);
          if (showsModel && map.length() > 1) {
            ModelGraphs model = preview.model(slice);
            Strips strips = model.overTimeline();
            screen.accept(() -> showModel(model, strips, drawing));
          } else {
            screen.accept(() -> picture.set(drawing));
          }
          String verdict =
              preview.verdict()
                  + selection
                      .filter(roi -> Offers.ignoresSelection(given))
                      .flatMap(Selections::unused)
                      .map(note -> " " + note)
                      .orElse("");
          double anisotropy = preview.anisotropy();
          int[] suspects = preview.suspects();
          double unmeasured = preview.neverMeasured();
          Optional<DroppedFrames> dropped =
              DroppedFrames.find(preview, checked(given), map.length());
          screen.accept(
              () -> {
                timeline.setSlices(map.with(SliceStates.State.SUSPECT, suspects));
                offers.clear();
                offers.suspects(suspects.length, () -> rebuild(suspects));
                dropped.ifPresent(found -> offers.jumps(found, () -> chosen = Optional.empty()));
                offers.fill(unmeasured);
                offers.repairs(given, map);
                offers.site(given, map);
                offers.planes(given, map, anisotropy);
                dialog.showNote(verdict);
              });
        });
  }

  private static OptionValues checked(Map<String, String> given) {
    return new Options(ReconstructCommand.class).check(given);
  }

  /** Where to look for a rebuilt slice: at the slider, unless that has never left the first. */
  private int start(HyperstackSeries shown) {
    int slice = new Sliders(image, shown).slice().orElse(0);
    return slice > 0 ? slice : shown.layout.length() / 2;
  }

  private void showSlices(HyperstackSeries shown, SliceStates map, int slice) {
    lanes = Optional.of(shown);
    series.setVisible(map.length() > 1);
    timeline.setSlices(map);
    timeline.setCurrent(slice);
    form.field("axis").describe("auto", Messages.name(shown.layout.axis));
  }

  /** The model lies under the timeline, and the preview under that if there is room for both. */
  private void showModel(ModelGraphs model, Strips strips, BiConsumer<Graphics2D, Dimension> maps) {
    picture.describe(model.inWords());
    picture.set(
        (pen, room) -> {
          int height = room.height < ROOM_FOR_BOTH ? room.height : room.height / 2;
          strips.draw(pen, new Dimension(room.width, height), Timeline.EDGE, timeline.range());
          if (height < room.height) {
            pen.translate(0, height);
            maps.accept(pen, new Dimension(room.width, room.height - height));
          }
        });
  }

  /** The search finds each channel's own suspects; a typed list of measured slices allows none. */
  private void rebuild(int[] suspects) {
    chosen = Optional.of(suspects[0]);
    if (form.field("sampled").value().isPresent()) {
      form.field("sampled").set(marks().without(suspects));
    } else {
      form.field("missing").set(form.field("missing").value().orElse("auto") + ",suspects");
    }
  }
}
