package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.analysis.compare.Generators;
import bmta.core.plane.Pixels;
import bmta.core.plane.Planes;
import bmta.data.stack.CalibratedPlanes;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Images;
import bmta.data.stack.Provenance;
import bmta.testing.Child;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.ImageWindow;
import ij.gui.PlotWindow;
import ij.gui.PointRoi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.text.TextWindow;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Dialog;
import java.awt.Point;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.io.File;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JTabbedPane;
import javax.swing.JTextArea;
import javax.swing.JTextField;
import javax.swing.text.JTextComponent;

/** What users do in the windows. {@link WindowsIT} runs each in a fresh ImageJ. */
public final class Scenarios {
  private static final String RECONSTRUCT = "BMTA Reconstruct";

  private final Desktop desktop;

  private Scenarios(Desktop desktop) {
    this.desktop = desktop;
  }

  /** Takes a scenario's name and the folder for its screenshots. */
  public static void main(String[] arguments) {
    Child.explainHang();
    try {
      Desktop desktop = new Desktop(Paths.get(arguments[1]));
      Scenarios.class.getDeclaredMethod(arguments[0]).invoke(new Scenarios(desktop));
      desktop.leave();
      System.exit(0);
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  private static ImagePlus sample(String options) {
    IJ.run("BMTA Sample Data...", options);
    return IJ.getImage();
  }

  private ImagePlus image(String title) {
    return ((ImageWindow) desktop.window(title)).getImagePlus();
  }

  private void awaitVerdict(Window dialog, String part) {
    JTextArea verdict = Desktop.named(dialog, JTextArea.class, "verdict");
    desktop.until(
        "the preview says " + part,
        () -> verdict.getText().contains(part) && !verdict.getForeground().equals(Color.GRAY));
  }

  private void choose(Window dialog, String key, String value) {
    desktop.onScreen(() -> Desktop.named(dialog, JComboBox.class, key).setSelectedItem(value));
  }

  private void type(Window dialog, String key, String value) {
    desktop.onScreen(() -> Desktop.named(dialog, JTextField.class, key).setText(value));
  }

  void firstTimeUserOnlyPressesOk() {
    Window samples = desktop.menu("BMTA Sample Data...", "BMTA Sample Data");
    choose(samples, "name", "radio-moving");
    type(samples, "every", "6");
    desktop.photograph("sample-dialog");
    desktop.press(samples, "OK");
    image("radio-moving-sampled").setSlice(40);
    Window dialog = desktop.menu(RECONSTRUCT + "...", RECONSTRUCT);
    awaitVerdict(dialog, "linear interpolation");
    assertFalse(((Dialog) dialog).isModal());
    assertEquals("1-79:6", Desktop.named(dialog, JTextField.class, "sampled").getText());
    assertTrue(
        Desktop.descendants(dialog)
            .filter(part -> part instanceof JComboBox || part instanceof JCheckBox)
            .allMatch(part -> ((JComponent) part).getToolTipText() != null));
    desktop.photograph("reconstruct-dialog");
    desktop.press(dialog, "Help");
    Window help = desktop.window(RECONSTRUCT + " Help");
    desktop.photograph("help");
    desktop.onScreen(help::dispose);
    desktop.press(dialog, "OK");
    ImagePlus result = image("radio-moving-sampled-bmta");
    assertEquals("reconstructed", result.getStack().getSliceLabel(2));
    assertEquals(0, Pixels.countHoles(new CalibratedPlanes(result).plane(39, 0)));
    assertEquals(79, ResultsTable.getResultsTable("BMTA Report").size());
    desktop.photograph("first-result");
  }

  void timelineSettingsAndRecording() {
    ImagePlus stack = sample("name=radio every=8");
    Recorder recorder = new Recorder();
    Window dialog = desktop.menu(RECONSTRUCT + "...", RECONSTRUCT);
    awaitVerdict(dialog, "Leave-one-out");
    Timeline timeline = Desktop.named(dialog, Timeline.class, "timeline");
    JTextField list = Desktop.named(dialog, JTextField.class, "sampled");
    desktop.click(timeline, timeline.centre(8));
    desktop.until(
        "the list and the slider follow",
        () -> list.getText().equals("1,17-73:8,80") && stack.getCurrentSlice() == 9);
    desktop.drag(timeline, timeline.centre(24), timeline.centre(33));
    desktop.until("the drag clears a range", () -> list.getText().equals("1,17,41-73:8,80"));
    type(dialog, "sampled", "0");
    awaitVerdict(dialog, "count from 1 to 80");
    assertFalse(((GenericDialog) dialog).getButtons()[0].isEnabled());
    desktop.photograph("dialog-error");
    type(dialog, "sampled", "1, 17, 33-73:8");
    stack.setSlice(21);
    desktop.until(
        "the timeline follows",
        () -> Arrays.equals(timeline.measured(), new int[] {0, 16, 32, 40, 48, 56, 64, 72}));
    desktop.onScreen(
        () -> Desktop.find(dialog, JTabbedPane.class, tabs -> true).setSelectedIndex(1));
    assertFalse(Desktop.named(dialog, JTextField.class, "alpha").isEnabled());
    choose(dialog, "method", "paper");
    choose(dialog, "basis", "dct");
    type(dialog, "alpha", "1e-8");
    assertFalse(Desktop.named(dialog, JComboBox.class, "motion").isEnabled());
    awaitVerdict(dialog, "Extrapolated");
    desktop.photograph("dialog-settings");
    desktop.press(dialog, "OK");
    ImagePlus result = image("radio-sampled-bmta");
    String recorded =
        recorder.getText().substring(recorder.getText().indexOf("run(\"BMTA Reconstruct"));
    assertTrue(
        recorded.contains("sampled=[1, 17, 33-73:8]")
            && recorded.contains("method=paper alpha=1e-8 basis=dct"),
        recorded);
    recorder.close();
    IJ.runMacro("selectImage('radio-sampled');" + recorded);
    assertArrayEquals(
        result.getStack().getImageArray(),
        image("radio-sampled-bmta-1").getStack().getImageArray());

    IJ.selectWindow(stack.getID());
    Window again = desktop.menu(RECONSTRUCT + "...", RECONSTRUCT);
    assertEquals("dct", Desktop.named(again, JComboBox.class, "basis").getSelectedItem());
    stack.close();
    desktop.until("the dialog closes with its image", () -> !again.isShowing());
  }

  void droppedFrames() {
    int[] kept =
        IntStream.range(0, 40).filter(t -> t != 9 && (t < 20 || t > 23) && t != 31).toArray();
    ImagePlus movie = Images.of("movie", Generators.radioMoving(0).select(kept));
    IntStream.range(0, kept.length)
        .forEach(k -> movie.getStack().setSliceLabel("t=" + 40 * kept[k] + " ms", k + 1));
    WindowPlacer.show(movie);
    movie.setSlice(19);
    Window dialog = desktop.menu(RECONSTRUCT + "...", RECONSTRUCT);
    awaitVerdict(dialog, "Every slice is measured");
    choose(dialog, "coordinates", "labels");
    choose(dialog, "at", "regular");
    awaitVerdict(dialog, "Leave-one-out");
    desktop.photograph("dropped-frames");
    desktop.press(dialog, "OK");
    assertEquals(40, image("movie-bmta").getStackSize());
    assertEquals("z=360 | reconstructed", image("movie-bmta").getStack().getSliceLabel(10));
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
    Window dialog = desktop.menu(RECONSTRUCT + "...", RECONSTRUCT);
    awaitVerdict(dialog, "Leave-one-out");
    Timeline timeline = Desktop.named(dialog, Timeline.class, "timeline");
    assertEquals(9990, timeline.measured().length);
    desktop.photograph("long-series");
    desktop.wheel(timeline, timeline.centre(5000), -11);
    Point middle = new Point(timeline.getWidth() / 2, timeline.centre(0).y);
    desktop.click(timeline, middle);
    desktop.until(
        "one slice is toggled",
        () -> timeline.measured().length == 9989 && Math.abs(stack.getCurrentSlice() - 5000) < 40);
    desktop.photograph("long-series-zoomed");
    desktop.press(dialog, "Cancel");
    desktop.until("the dialog closes", () -> !dialog.isShowing());
    assertEquals(1, WindowManager.getImageCount());
  }

  private static float[] plotted(Window window) {
    return ((PlotWindow) window).getPlot().getDataObjectArrays(2)[1];
  }

  void inspectReopenedResult() {
    sample("name=radio-moving");
    IJ.run("BMTA Reconstruct...", "sampled=1-79:6");
    String file = new File("result.tif").getAbsolutePath();
    IJ.saveAsTiff(IJ.getImage(), file);
    IJ.getImage().close();
    ImagePlus result = IJ.openImage(file);
    WindowPlacer.show(result);
    Window panels = desktop.menu("BMTA Inspect", "BMTA Inspect");
    Window course = desktop.window("BMTA Course");
    ImagePlus view = ((ImageWindow) panels).getImagePlus();
    CalibratedPlanes values = new CalibratedPlanes(result);
    desktop.photograph("inspect-alone");
    result.setRoi(new PointRoi(10, 20));
    desktop.until(
        "the plot follows the point", () -> plotted(course)[3] == values.plane(3, 0)[20 * 80 + 10]);
    result.setRoi(30, 30, 2, 1);
    desktop.until(
        "the plot follows the ROI",
        () ->
            Math.abs(2 * plotted(course)[3] - values.plane(3, 0)[2430] - values.plane(3, 0)[2431])
                < 1e-4);
    float[] upper = ((PlotWindow) course).getPlot().getDataObjectArrays(0)[1];
    assertTrue(
        upper[3] > plotted(course)[3] && upper[6] == plotted(course)[6],
        "the band closes at measured slices");
    desktop.click(view.getCanvas(), new Point(12 + 110, 46 + 55));
    desktop.until(
        "a click on a panel sets the point",
        () -> result.getRoi() instanceof PointRoi && result.getRoi().getBounds().x == 40);
    for (int step = 1; step < 40; step++) {
      result.setSlice(result.getCurrentSlice() + 1);
      IJ.wait(5);
    }
    desktop.until(
        "the panels follow the slider and do not pull it back",
        () -> view.getCurrentSlice() == 40 && result.getCurrentSlice() == 40);
    view.setSlice(34);
    desktop.until("the slider follows the panels", () -> result.getCurrentSlice() == 34);
    int narrow = view.getWidth();
    desktop.onScreen(
        () -> {
          Choice truth = Desktop.named(panels, Choice.class, "truth");
          truth.select("radio-moving");
          truth.getItemListeners()[0].itemStateChanged(null);
        });
    desktop.until("truth and error appear", () -> view.getWidth() == 2 * narrow);
    desktop.photograph("inspect-truth");
    desktop.onScreen(view::close);
    desktop.until("the plot closes with the panels", () -> !course.isShowing());
  }

  void inspectDenoisedResult() {
    ImagePlus input = sample("name=radio every=4");
    float expected =
        Stacks.planes(Run.reconstruct(input, "keep=false uncertainty").deviations).get(5)[100];
    IJ.run("BMTA Reconstruct...", "keep=false");
    HyperstackSeries lanes = HyperstackSeries.ofResult(IJ.getImage()).get();
    assertEquals(expected, Inspector.inspect(lanes, 0, Optional.empty()).deviations.get(5)[100]);
    input.getStack().getProcessor(5).add(3);
    assertEquals(
        Float.NaN,
        Inspector.inspect(lanes, 0, Optional.empty()).deviations.get(5)[100],
        "the input was edited");
    ImagePlus twice =
        Run.reconstruct(input, "sampled=1,5,9 coordinates=1:1:80 at=1,3,3,5,9,1").result;
    Planes deviations =
        Inspector.inspect(HyperstackSeries.ofResult(twice).get(), 0, Optional.empty()).deviations;
    assertTrue(deviations.get(2)[100] > 0 && deviations.get(5)[100] == 0);
    assertArrayEquals(deviations.get(1), deviations.get(2));
    input.close();
    IJ.run("BMTA Inspect", "");
    desktop.window("BMTA Course");
    assertEquals(Float.NaN, Inspector.inspect(lanes, 0, Optional.empty()).deviations.get(5)[100]);
    desktop.photograph("inspect-unknown");
  }

  void closingAtTheSameMoment() {
    sample("name=radio every=4");
    IJ.run("BMTA Reconstruct...", "missing=auto");
    IJ.run("BMTA Inspect", "");
    for (String title : new String[] {"BMTA Course", "BMTA Inspect"}) {
      ImageWindow window = (ImageWindow) desktop.window(title);
      Thread script = new Thread(window::close, "script");
      desktop.onScreen(
          () -> {
            script.start();
            while (script.isAlive() && script.getState() != Thread.State.WAITING) {
              IJ.wait(5);
            }
            window.close();
          });
      desktop.until("the script that also closes " + title + " goes on", () -> !script.isAlive());
    }
    String inspect = "selectImage('radio-sampled-bmta'); run('BMTA Inspect');";
    assertEquals("3", IJ.runMacro(inspect + "close(); wait(400); return '' + nImages;"));
    desktop.until("the rest closes after the macro", () -> WindowManager.getImageCount() == 1);
  }

  void radioTour() {
    IJ.runMacroFile(new File("macros/BMTA_Radio_Tour.ijm").getAbsolutePath());
    desktop.window("BMTA Course");
    assertEquals(79, ResultsTable.getResultsTable("BMTA Coverage").size());
    assertEquals(40, image("BMTA Inspect").getCurrentSlice());
    desktop.photograph("radio-tour");
  }

  void hessians() {
    IJ.runMacroFile(new File("macros/BMTA_Hessians.ijm").getAbsolutePath());
    assertEquals(
        2 * 24,
        ((PlotWindow) desktop.window("BMTA Eigenvalues")).getPlot().getNumPlotObjects() - 1);
    assertEquals(10, Provenance.of(image("hessian-bmta")).get().measured(0).length);
    desktop.photograph("hessians");
  }

  void otherDialogs() {
    ImagePlus stack = sample("name=radio every=2");
    Window compare = desktop.menu("BMTA Compare Methods...", "BMTA Compare Methods");
    type(compare, "draws", "1");
    desktop.photograph("compare-dialog");
    desktop.press(compare, "OK");
    desktop.window("BMTA Methods Side by Side");
    assertEquals(3 * 8, ResultsTable.getResultsTable("BMTA Comparison").size());
    assertTrue(
        Desktop.showing("BMTA Error by Sample Count").isPresent()
            && Desktop.showing("BMTA Error by Slice").isPresent());
    desktop.photograph("compare");
    ImageJHost.images().filter(image -> !image.equals(stack)).forEach(ImagePlus::close);
    ((TextWindow) desktop.window("BMTA Comparison")).close(false);
    Window coverage = desktop.menu("BMTA Coverage...", "BMTA Coverage");
    type(coverage, "threshold", "-70");
    desktop.photograph("coverage-dialog");
    desktop.press(coverage, "OK");
    assertEquals(1, image("radio-sampled-coverage").getStackSize());
    desktop.photograph("coverage");
    IJ.selectWindow(stack.getID());
    Window save = desktop.menu("BMTA Save Stack...", "BMTA Save Stack");
    type(save, "output", new File("my maps.npy").getAbsolutePath());
    desktop.photograph("save-dialog");
    desktop.press(save, "OK");
    desktop.until("the file is written", () -> new File("my maps.npy").exists());
    Window open = desktop.menu("BMTA Open Stack...", "BMTA Open Stack");
    type(open, "input", new File("my maps.npy").getAbsolutePath());
    desktop.photograph("open-dialog");
    desktop.press(open, "OK");
    assertArrayEquals(
        (float[]) stack.getStack().getPixels(3),
        (float[]) image("my maps.npy").getStack().getPixels(3));
    Window suggest = desktop.menu("BMTA Suggest Slices...", "BMTA Suggest Slices");
    desktop.photograph("suggest-dialog");
    desktop.press(suggest, "OK");
    desktop.window("BMTA Suggestions");
    assertEquals(3, ResultsTable.getResultsTable("BMTA Suggestions").size());
    Window about = desktop.menu("About BMTA...", "About BMTA");
    assertTrue(
        Desktop.find(about, JTextComponent.class, text -> true).getText().contains("Urbashi"));
    desktop.photograph("about");
  }

  void escapeAndErrors() {
    sample("name=radio");
    IJ.doCommand("BMTA Inspect");
    Window error = desktop.window("BMTA");
    desktop.photograph("error");
    desktop.press(error, "OK");
    Thread macro =
        new Thread(
            () -> IJ.runMacro("run('BMTA Compare Methods...', 'draws=5000'); print('went on');"),
            "macro");
    macro.start();
    desktop.until(
        "the job runs",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                    .anyMatch(thread -> thread.getName().equals("BMTA worker"))
                || Arrays.stream(macro.getStackTrace())
                    .anyMatch(frame -> frame.getClassName().endsWith("Contest")));
    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
    desktop.until("Esc ends it", () -> !macro.isAlive());
    assertNull(IJ.getLog());
    assertEquals(1, WindowManager.getImageCount());
  }
}
