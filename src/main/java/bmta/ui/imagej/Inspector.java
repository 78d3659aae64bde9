package bmta.ui.imagej;

import bmta.analysis.inspect.Inspection;
import bmta.command.ReconstructCommand;
import bmta.command.option.StoredOptions;
import bmta.core.runtime.Messages;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.LazyStack;
import bmta.data.stack.PixelType;
import bmta.data.stack.Provenance;
import bmta.data.stack.Recipe;
import bmta.model.BmtaException;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.gui.Overlay;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.gui.RoiListener;
import ij.gui.StackWindow;
import java.awt.Choice;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Label;
import java.awt.Panel;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * {@code BMTA Inspect}: the panels and plots of one result, kept in step with its slider and ROI.
 */
final class Inspector implements RoiListener {
  private static final String NO_TRUTH = "none";

  private final HyperstackSeries lanes;
  private final ImagePlus view = new ImagePlus();
  private final CompanionWindows windows = new CompanionWindows();
  private final LatestJobExecutor plotter = new LatestJobExecutor("BMTA inspect", IJ::showStatus);
  private final LatestJobExecutor mover = new LatestJobExecutor("BMTA slider", IJ::showStatus);
  private final LatestJobExecutor loader = new LatestJobExecutor("BMTA panels", IJ::showStatus);
  private final List<ImageWatcher> watchers = new ArrayList<>();
  private Optional<PlotWindow> course = Optional.empty();
  private Optional<PlotWindow> eigenvalues = Optional.empty();
  private volatile Optional<ImagePlus> truth;
  private volatile Inspection inspection;

  /** The pixel last clicked in the panels. It counts while the image has no ROI. */
  private volatile int clicked;

  /** The slice that both sliders showed when they last agreed. */
  private volatile int agreed;

  private Inspector(HyperstackSeries lanes, Optional<ImagePlus> truth) {
    this.lanes = lanes;
    this.truth = truth;
    inspection = inspect(lanes, lanes.shownLane(), truth);
    clicked = inspection.values.height / 2 * inspection.values.width + inspection.values.width / 2;
  }

  /** One lane of a result, with the options that it remembers and the images that are open. */
  static Inspection inspect(HyperstackSeries lanes, int lane, Optional<ImagePlus> truth) {
    Recipe recipe = new StoredOptions(ReconstructCommand.class, lanes.provenance().get());
    return new Inspection(lanes, lane, truth, recipe, ImageJHost::images);
  }

  /** Takes one option, {@code truth}: the title of the complete stack. */
  static void open(ImagePlus image, Map<String, String> options) {
    for (String key : options.keySet()) {
      if (!key.equals("truth")) {
        throw new BmtaException(
            "Unknown option " + Messages.quoted(key) + ". The only option is truth.");
      }
    }
    HyperstackSeries lanes =
        HyperstackSeries.ofResult(image)
            .orElseThrow(
                () ->
                    new BmtaException(
                        image.getTitle()
                            + " is no result of BMTA, or has lost slices since."
                            + " Select a result of BMTA Reconstruct; one that was saved as TIFF will do."));
    new Inspector(
            lanes,
            Optional.ofNullable(options.get("truth"))
                .map(
                    title ->
                        Optional.ofNullable(WindowManager.getImage(title))
                            .orElseThrow(
                                () ->
                                    new BmtaException(
                                        "truth names "
                                            + Messages.quoted(title)
                                            + ", but no open image has that title."))))
        .show();
  }

  private void show() {
    view.setStack("BMTA Inspect", panels(inspection));
    agreed = lanes.shownSlice().orElse(0);
    view.setSlice(agreed + 1);
    Plot first = plot();
    Optional<Plot> spectrum = inspection.eigenvalues();
    windows
        .show(view)
        .ifPresent(
            window ->
                ImageJHost.onEventThread(
                    () -> {
                      addControls();
                      WindowPlacer.place(window);
                    }));
    course = windows.show(first);
    eigenvalues = spectrum.flatMap(windows::show);
    if (view.getWindow() != null) {
      watchers.add(new ImageWatcher(lanes.image, this::followImage, this::close));
      watchers.add(new ImageWatcher(view, this::alignSliders, this::close));
      Roi.addRoiListener(this);
    }
    // The result stays the active image, so that a macro can go on to set its ROI.
    IJ.selectWindow(lanes.image.getID());
  }

  private static LazyStack panels(Inspection shown) {
    Dimension size = shown.montage().size(shown.tiles());
    LazyStack stack =
        new LazyStack(size.width, size.height, shown.values.count, PixelType.RGB) {
          @Override
          public Object pixels(int index) {
            return shown.picture(index).getPixels();
          }
        };
    for (int j = 0; j < shown.values.count; j++) {
      stack.setSliceLabel(Messages.name(shown.provenance.kindOf(shown.lane, j)), j + 1);
    }
    return stack;
  }

  private void addControls() {
    List<ImagePlus> candidates =
        ImageJHost.images()
            .filter(
                image ->
                    truth.filter(image::equals).isPresent()
                        || (!Provenance.of(image).isPresent()
                            && inspection.alike(image).isPresent()))
            .collect(Collectors.toList());
    Choice choice = new Choice();
    choice.setName("truth");
    choice.add(NO_TRUTH);
    candidates.forEach(image -> choice.add(image.getTitle()));
    choice.select(truth.map(candidates::indexOf).orElse(-1) + 1);
    choice.addItemListener(
        event -> {
          truth =
              choice.getSelectedIndex() == 0
                  ? Optional.empty()
                  : Optional.of(candidates.get(choice.getSelectedIndex() - 1));
          reload();
        });
    Panel controls = new Panel(new FlowLayout(FlowLayout.LEFT));
    controls.add(new Label("Compare with the complete stack:"));
    controls.add(choice);
    view.getWindow().add(controls);
    showWhole();
    view.getCanvas()
        .addMouseListener(
            new MouseAdapter() {
              @Override
              public void mouseReleased(MouseEvent event) {
                inspection
                    .montage()
                    .pixelAt(
                        view.getCanvas().offScreenX(event.getX()),
                        view.getCanvas().offScreenY(event.getY()),
                        inspection.tiles())
                    .ifPresent(Inspector.this::pick);
              }
            });
  }

  /** Sizes the window to the panels at 100%, where their text is sharp. */
  private void showWhole() {
    ImageWindow window = view.getWindow();
    view.getCanvas().setSourceRect(new Rectangle(view.getWidth(), view.getHeight()));
    view.getCanvas().setMagnification(1);
    view.getCanvas().setSize(view.getWidth(), view.getHeight());
    if (window instanceof StackWindow) {
      ((StackWindow) window).updateSliceSelector();
    }
    window.setSize(window.getPreferredSize());
    window.validate();
  }

  private void pick(int pixel) {
    clicked = pixel;
    if (!lanes.layout.axis.isInPlane()) {
      lanes.image.setRoi(
          new PointRoi(pixel % inspection.values.width, pixel / inspection.values.width));
    }
    replot();
  }

  private void followImage() {
    if (lanes.shownLane() != inspection.lane) {
      reload();
    }
    alignSliders();
  }

  /**
   * Whichever slider has left the agreed slice leads. One thread does it, so no move echoes back.
   */
  private void alignSliders() {
    mover.submit(
        screen -> {
          int inImage = lanes.shownSlice().orElse(agreed);
          if (inImage != agreed) {
            agreed = inImage;
            view.setSlice(agreed + 1);
          } else {
            agreed = view.getCurrentSlice() - 1;
            lanes.show(agreed);
          }
        });
  }

  /** For another channel or another truth. */
  private void reload() {
    loader.submit(
        screen -> {
          Inspection next =
              inspect(
                  lanes, lanes.shownLane(), truth.filter(image -> image.getProcessor() != null));
          next.picture(view.getCurrentSlice() - 1); // the slow first look, off the event thread
          Optional<Plot> spectrum = next.eigenvalues();
          screen.accept(
              () -> {
                inspection = next;
                view.setStack(panels(next));
                showWhole();
                WindowPlacer.place(view.getWindow());
                course.ifPresent(WindowPlacer::place);
                spectrum.ifPresent(plot -> redraw(eigenvalues, plot));
                replot();
              });
        });
  }

  @Override
  public void roiModified(ImagePlus image, int id) {
    if (lanes.image.equals(image)) {
      replot();
    }
  }

  private void replot() {
    plotter.submit(
        screen -> {
          Plot plot = plot();
          screen.accept(() -> redraw(course, plot));
        });
  }

  private static void redraw(Optional<PlotWindow> window, Plot plot) {
    window.filter(open -> !open.isClosed()).ifPresent(open -> open.drawPlot(plot));
  }

  /** Plots the ROI's pixels, or the clicked one, and marks them in the panels. */
  private Plot plot() {
    Inspection shown = inspection;
    int width = shown.values.width;
    Rectangle plane = new Rectangle(width, shown.values.height);
    Roi roi = lanes.layout.axis.isInPlane() ? null : lanes.image.getRoi();
    List<Point> points =
        roi == null
            ? new ArrayList<>()
            : Arrays.stream(roi.getContainedPoints())
                .filter(plane::contains)
                .collect(Collectors.toList());
    if (points.isEmpty()) {
      points.add(new Point(clicked % width, clicked / width));
    }
    Rectangle bounds =
        points.stream()
            .map(point -> new Rectangle(point.x, point.y, 1, 1))
            .reduce(Rectangle::union)
            .get();
    Overlay marks = new Overlay();
    for (int tile = 0; tile < shown.tiles(); tile++) {
      Rectangle mark = shown.montage().place(tile, bounds);
      mark.grow(2, 2);
      marks.add(new Roi(mark));
    }
    marks.setStrokeColor(Color.MAGENTA);
    view.setOverlay(marks);
    return shown.course(
        points.stream().mapToInt(point -> point.y * width + point.x).toArray(),
        points.size() == 1
            ? "Pixel x=" + bounds.x + ", y=" + bounds.y
            : "Mean of " + points.size() + " pixels");
  }

  /** Closing the panels or the result ends it all. */
  private void close() {
    watchers.forEach(ImageWatcher::stop);
    Roi.removeRoiListener(this);
    Stream.of(plotter, mover, loader).forEach(LatestJobExecutor::cancel);
    windows.close();
  }
}
