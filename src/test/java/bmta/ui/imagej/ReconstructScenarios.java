package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.compare.Generators;
import bmta.analysis.inspect.SliceStates.State;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.image.Images;
import bmta.data.stack.Provenance;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.process.ImageConverter;
import java.awt.Component;
import java.awt.Dialog;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JTabbedPane;

/** The Reconstruct dialog, and the tutorial on dropped frames. */
final class ReconstructScenarios extends Scenarios {
  void firstTimeUserOnlyPressesOk() {
    Window samples = dialog("BMTA Sample Data");
    choose(samples, "name", "radio-moving");
    type(samples, "every", "6");
    desktop.key(field(samples, "every"), KeyEvent.VK_ENTER);
    image("radio-moving-sampled");
    Window dialog = desktop.menu("Interpolate Missing or Dropped Frames (BMTA)...", RECONSTRUCT);
    awaitVerdict(dialog, "On the most active pixels");
    assertFalse(((Dialog) dialog).isModal());
    assertEquals(State.MISSING, timeline(dialog).slices().state(timeline(dialog).current()));
    assertTrue(
        Desktop.descendants(dialog)
            .filter(part -> part instanceof JComboBox || part instanceof JCheckBox)
            .allMatch(part -> ((JComponent) part).getToolTipText() != null));
    desktop.photograph("reconstruct-dialog");
    assertFalse(
        IJ.getImage().getWindow().getBounds().intersects(IJ.getInstance().getBounds()),
        "the menus stay free");
    Component preview = Desktop.named(dialog, Component.class, "preview");
    int height = preview.getHeight();
    desktop.onScreen(() -> dialog.setBounds(260, 0, 1000, dialog.getHeight() + 40));
    desktop.until("the preview grows", () -> preview.getHeight() >= height + 40);
    desktop.press(dialog, "Help");
    desktop.onScreen(desktop.window(RECONSTRUCT + " Help")::dispose);
    desktop.press(dialog, "OK");
    ImagePlus result = image("radio-moving-sampled-bmta");
    assertEquals("reconstructed", result.getStack().getSliceLabel(2));
    assertEquals(0, Pixels.countHoles(Images.cube(result).values.plane(39, 0)));
    awaitLog("Filled 65 of 79 frames; expect");
    assertNull(ResultsTable.getResultsTable("BMTA Report"));
    desktop.photograph("first-result");
    assertEquals(new Rectangle(80, 80), result.getCanvas().getSrcRect());
  }

  void settingsRecordingAndReset() {
    ImagePlus stack = sample("name=radio every=8");
    Recorder recorder = new Recorder();
    Window dialog = dialog(RECONSTRUCT);
    type(dialog, "sampled", "0");
    awaitVerdict(dialog, "\u201cMeasured slices\u201d has 0, but slices count from 1 to 80");
    type(dialog, "sampled", "1, 17, 25-73:8");
    awaitVerdict(dialog, "Leave-one-out");
    desktop.click(timeline(dialog), timeline(dialog).centre(24));
    desktop.until(
        "a mark changes the typed list, and the slider follows",
        () ->
            field(dialog, "sampled").getText().equals("1,17,33-73:8")
                && stack.getCurrentSlice() == 25);
    desktop.onScreen(
        () -> Desktop.find(dialog, JTabbedPane.class, tabs -> true).setSelectedIndex(2));
    assertFalse(field(dialog, "alpha").isEnabled());
    choose(dialog, "method", "paper");
    choose(dialog, "basis", "dct");
    type(dialog, "alpha", "1e-8");
    awaitVerdict(dialog, "Extrapolated");
    desktop.press(dialog, "OK");
    ImagePlus result = image("radio-sampled-bmta");
    String recorded =
        recorder.getText().substring(recorder.getText().indexOf("run(\"BMTA Reconstruct"));
    assertTrue(
        recorded.contains("sampled=1,17,33-73:8")
            && recorded.contains("method=paper alpha=1e-8 basis=dct"),
        recorded);
    recorder.close();
    IJ.runMacro("selectImage('radio-sampled');" + recorded);
    assertArrayEquals(
        result.getStack().getImageArray(),
        image("radio-sampled-bmta-1").getStack().getImageArray());

    IJ.selectWindow(stack.getID());
    stack.setRoi(5, 5, 20, 20);
    Window again = dialog(RECONSTRUCT);
    awaitVerdict(again, "The selection is not used");
    assertTrue(Desktop.named(again, JLabel.class, "hidden").getText().contains("Method: paper"));
    desktop.photograph("dialog-remembered");
    desktop.press(again, "Reset");
    desktop.until("Reset forgets", () -> chosen(again, "method").equals("auto"));
    stack.close();
    desktop.until("the dialog closes with its image", () -> !again.isShowing());
  }

  void marksAddToEachChannelsGaps() {
    Planes waves = Stacks.waves(40, 40, 48, 2);
    ImagePlus stack =
        Stacks.image(waves.with(48, i -> i == 8 || i == 15 ? new float[1600] : waves.get(i)));
    stack.setDimensions(2, 1, 24);
    stack.setTitle("cells");
    WindowPlacer.show(new ij.CompositeImage(stack, IJ.COMPOSITE));
    Window dialog = dialog(RECONSTRUCT);
    awaitVerdict(dialog, "Leave-one-out");
    desktop.drag(timeline(dialog), timeline(dialog).centre(12), timeline(dialog).centre(14));
    desktop.until(
        "the marks show",
        () ->
            Arrays.equals(
                timeline(dialog).slices().slices(State.MISSING), new int[] {4, 12, 13, 14}));
    desktop.click(timeline(dialog), timeline(dialog).centre(14));
    desktop.until("one is freed again", () -> chosen(dialog, "missing").equals("auto,13-14"));
    awaitVerdict(dialog, "Leave-one-out");
    desktop.photograph("two-channels");
    desktop.press(dialog, "OK");
    Provenance made = Provenance.of(Images.cube(image("cells-bmta"))).get();
    assertArrayEquals(allBut(24, 4, 12, 13), made.measured(0));
    assertArrayEquals(allBut(24, 7, 12, 13), made.measured(1));
  }

  private static int[] allBut(int length, int... absent) {
    return IntStream.range(0, length).filter(t -> Arrays.binarySearch(absent, t) < 0).toArray();
  }

  void droppedFrames() {
    int[] kept = allBut(40, 9, 20, 21, 22, 23, 31);
    ImagePlus movie =
        Stacks.image(Stacks.map(Generators.radioMoving(0).select(kept), dbm -> 40 * (dbm + 100)));
    ImageConverter.setDoScaling(false);
    IJ.run(movie, "16-bit", "");
    movie.getStack().getProcessor(5).multiply(0.1);
    movie.setTitle("movie");
    IntStream.range(0, kept.length)
        .forEach(k -> movie.getStack().setSliceLabel("t=" + 40 * kept[k] + " ms", k + 1));
    movie.resetDisplayRange();
    WindowPlacer.show(movie);
    Window dialog = dialog(RECONSTRUCT);
    awaitVerdict(dialog, "Every slice is measured");
    desktop.press(dialog, "The time stamps jump: insert 6 dropped frames");
    desktop.until("they are on the timeline", () -> timeline(dialog).slices().inserted() == 6);
    awaitVerdict(dialog, "Leave-one-out");
    assertArrayEquals(new int[] {4}, timeline(dialog).slices().slices(State.SUSPECT));
    desktop.photograph("dropped-frames");
    desktop.portray(dialog, "dropped-frames");
    desktop.press(dialog, "Rebuild the suspect");
    desktop.until("it is missing", () -> timeline(dialog).slices().state(4) == State.MISSING);
    desktop.press(dialog, "OK");
    ImagePlus result = image("movie-bmta");
    assertEquals(16, result.getBitDepth());
    assertArrayEquals(
        allBut(40, 4, 9, 20, 21, 22, 23, 31), Provenance.of(Images.cube(result)).get().measured(0));
    awaitLog("Filled 7 of 40");
    desktop.photograph("dropped-frames-result");
  }

  void repeatedFramesAndTimesInAFile() throws IOException {
    Planes waves = Stacks.waves(40, 40, 24, 3);
    WindowPlacer.show(Stacks.image(waves.with(24, t -> waves.get(t == 7 ? 6 : t).clone())));
    ImagePlus movie = image("stack");
    Window dialog = dialog(RECONSTRUCT);
    awaitVerdict(dialog, "Exact copies");
    assertArrayEquals(new int[] {7}, timeline(dialog).slices().slices(State.REPEATED));
    desktop.press(dialog, "Rebuild the repeated frame");
    desktop.until("it is missing", () -> timeline(dialog).slices().state(7) == State.MISSING);
    assertArrayEquals(new int[] {7}, timeline(dialog).slices().slices(State.MISSING));
    Files.write(
        Paths.get("times.csv"),
        Arrays.stream(allBut(26, 12, 13)).mapToObj(t -> t + ".5").collect(Collectors.toList()));
    choose(dialog, "coordinates", "times.csv");
    choose(dialog, "at", "regular");
    desktop.until("two frames are inserted", () -> timeline(dialog).slices().inserted() == 2);
    desktop.press(dialog, "OK");
    ImagePlus result = image("stack-bmta");
    assertArrayEquals(allBut(26, 7, 12, 13), Provenance.of(Images.cube(result)).get().measured(0));
    assertArrayEquals(Stacks.planes(movie).get(12), Stacks.planes(result).get(14));
  }

  void tenThousandSlices() {
    ImagePlus stack =
        Stacks.image(
            Stacks.of(
                16,
                16,
                10_000,
                (x, y, t) -> t % 997 == 500 ? Double.NaN : 9 + Math.sin(x + y * 0.3 + t * 0.05)));
    stack.show();
    Window dialog = dialog(RECONSTRUCT);
    awaitVerdict(dialog, "Leave-one-out");
    Timeline timeline = timeline(dialog);
    assertEquals(10, timeline.slices().slices(State.MISSING).length);
    desktop.photograph("long-series");
    desktop.wheel(timeline, timeline.centre(5000), -11);
    desktop.click(timeline, new Point(timeline.getWidth() / 2, timeline.centre(0).y));
    desktop.until(
        "one slice is marked",
        () ->
            timeline.slices().slices(State.MISSING).length == 11
                && Math.abs(stack.getCurrentSlice() - 5000) < 40);
    desktop.key(field(dialog, "sampled"), KeyEvent.VK_ESCAPE);
    desktop.until("the dialog closes", () -> !dialog.isShowing());
    assertEquals(1, WindowManager.getImageCount());
  }
}
