package bmta.ui.imagej;

import bmta.analysis.chemistry.Molecule;
import bmta.analysis.inspect.ValueRange;
import bmta.analysis.report.Selections;
import bmta.command.BmtaCommand;
import bmta.command.ChangeMapCommand;
import bmta.command.CompareCommand;
import bmta.command.CoverageCommand;
import bmta.command.ExportMapCommand;
import bmta.command.FrequenciesCommand;
import bmta.command.ImportMeasurementsCommand;
import bmta.command.ReconstructCommand;
import bmta.command.SuggestCommand;
import bmta.command.option.OptionText;
import bmta.command.option.Options;
import bmta.command.option.StoredOptions;
import bmta.data.image.Images;
import bmta.data.meta.Description;
import bmta.data.meta.EarthPlace;
import bmta.data.stack.Provenance;
import bmta.model.Progress;
import ij.ImagePlus;
import java.awt.BorderLayout;
import java.awt.EventQueue;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import javax.swing.JPanel;
import javax.swing.JTextArea;

/** The dialog of each command. A command that is not named here gets a list of all its options. */
final class Dialogs {
  static final String SLICES = "missing nodata axis coordinates column";

  private Dialogs() {}

  /** The image is null for a command that takes none. */
  static CommandDialog of(BmtaCommand command, ImagePlus image) {
    AtomicReference<CommandDialog> dialog = new AtomicReference<>();
    ImageJHost.onEventThread(() -> dialog.set(build(command, image)));
    return dialog.get();
  }

  private static CommandDialog build(BmtaCommand command, ImagePlus image) {
    if (command instanceof ReconstructCommand) {
      return new ReconstructDialog(image).dialog;
    }
    if (command instanceof ImportMeasurementsCommand) {
      return new ImportDialog().dialog;
    }
    if (command instanceof CompareCommand) {
      return CompareDialog.of(image);
    }
    CommandDialog dialog = new CommandDialog(command, image, "");
    if (command instanceof CoverageCommand) {
      fitFields(dialog, image, "threshold roi place fill reach", SiteFields.KEYS, SLICES, "domain");
      describeThreshold(dialog, image);
    } else if (command instanceof FrequenciesCommand) {
      fitFields(dialog, image, "masses project_path missing coordinates column at");
      dialog.showNote(Molecule.inWords(Images.cube(image)));
    } else if (command instanceof ChangeMapCommand) {
      fitFields(dialog, image, "before after fill reach", SLICES, "figure_output");
    } else if (command instanceof SuggestCommand) {
      fitFields(dialog, image, "count what slice fill reach", SiteFields.KEYS, SLICES, "at");
      OptionField what = dialog.form.field("what");
      dialog.form.enableWhen(() -> what.value().equals(Optional.of("stops")), "slice");
    } else {
      List<String> keys = new Options(command).keys();
      keys.remove("threads");
      dialog.setContent(dialog.form.grid(1, String.join(" ", keys)));
    }
    if (command instanceof ExportMapCommand) {
      describeExport(dialog, image);
    } else if (image != null
        && !(command instanceof CoverageCommand || command instanceof FrequenciesCommand)) {
      Selections.area(image).flatMap(Selections::unused).ifPresent(dialog::showNote);
    }
    return dialog;
  }

  /** The fields of a command that fits, above the settings that a result lends to it. */
  private static void fitFields(CommandDialog dialog, ImagePlus image, String... keys) {
    JPanel content = new JPanel(new BorderLayout(0, 6));
    content.add(dialog.form.grid(1, keys));
    Map<String, String> settings = inherited(image);
    if (!settings.isEmpty()) {
      JTextArea text = Widgets.paragraph("inherited", 2);
      text.setText("As the result was made: " + OptionText.format(settings));
      content.add(text, BorderLayout.SOUTH);
    }
    dialog.setContent(content);
    if (dialog.form.field("fill") != null) {
      offerMasks(dialog.form, image);
    }
    if (dialog.form.field("walls") != null) {
      SiteFields.offerLayers(dialog.form, image);
    }
  }

  private static Map<String, String> inherited(ImagePlus image) {
    return Provenance.of(Images.cube(image))
        .map(StoredOptions::inherited)
        .orElse(Collections.emptyMap());
  }

  /**
   * Lists the open images that could say which places of a stack get values. The fields start with
   * what a result keeps, and a reach turns the fill to everywhere, as both do without the fields.
   */
  static void offerMasks(OptionForm form, ImagePlus stack) {
    OptionField fill = form.field("fill");
    OptionField reach = form.field("reach");
    fill.offer(layers(stack, planes -> planes == 1));
    Map<String, String> kept = inherited(stack);
    if (kept.getOrDefault("fill", kept.containsKey("reach") ? "everywhere" : "")
        .equals("everywhere")) {
      fill.offerFirst("everywhere", "as in the result");
    }
    if (kept.containsKey("reach")) {
      reach.offerFirst(kept.get("reach"), "as in the result");
    }
    form.onChange(
        () ->
            EventQueue.invokeLater(
                () -> {
                  if (reach.value().isPresent()
                      && !fill.value().isPresent()
                      && !fill.isBeingEdited()) {
                    fill.set("everywhere");
                  }
                }));
  }

  /** The titles of the open images that could be layers of a stack, and have so many planes. */
  static List<String> layers(ImagePlus stack, IntPredicate planes) {
    return Images.open()
        .filter(
            image ->
                planes.test(image.getStackSize()) && !image.equals(stack) && !Views.isView(image))
        .filter(
            image ->
                (image.getWidth() == stack.getWidth() && image.getHeight() == stack.getHeight())
                    || (image.getCalibration().scaled() && stack.getCalibration().scaled()))
        .map(ImagePlus::getTitle)
        .collect(Collectors.toList());
  }

  private static void describeExport(CommandDialog dialog, ImagePlus image) {
    OptionForm form = dialog.form;
    form.field("classes").setUnit(Images.cube(image).about.valueUnit);
    form.field("slice").setEnabled(image.getNSlices() * image.getNFrames() > 1);
    form.field("channel").setEnabled(image.getNChannels() > 1);
    form.field("background")
        .offer(
            Images.open()
                .filter(other -> other.getStackSize() == 1 && !other.equals(image))
                .filter(other -> !Views.isView(other))
                .map(ImagePlus::getTitle)
                .collect(Collectors.toList()));
    form.enableWhen(
        () -> form.given().containsKey("background"),
        "background_scale background_points background_places");
    dialog.showNote(
        "End the output's name in .png for a figure, .kmz for Google Earth, .tif for a GIS, or .csv."
            + " To place a floor plan, give its scale, or click two points on it and the same two on the map.");
  }

  private static void describeThreshold(CommandDialog dialog, ImagePlus image) {
    Description about = Images.cube(image).about;
    String degrees =
        about.place.filter(EarthPlace::hasDegrees).isPresent() ? ", or as 51.9N,8.47W" : "";
    dialog.form.field("threshold").setUnit(about.valueUnit);
    dialog.form.field("place").setUnit("x,y in " + image.getCalibration().getUnits() + degrees);
    dialog.form.field("roi").setEnabled(image.getRoi() != null);
    LatestJobExecutor reader = dialog.background(Progress.NONE);
    reader.submit(
        screen -> {
          String range = ValueRange.inWords(image);
          screen.accept(() -> dialog.showNote(range));
        });
  }
}
