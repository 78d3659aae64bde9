package bmta.ui.imagej;

import bmta.analysis.inspect.AxisProfile;
import bmta.analysis.inspect.FigureFiles;
import bmta.analysis.inspect.InspectView;
import bmta.analysis.inspect.Inspection;
import bmta.analysis.inspect.PixelSelection;
import bmta.analysis.inspect.SliceFigure;
import bmta.analysis.report.Figure;
import bmta.analysis.report.Graph;
import bmta.command.option.InspectOptions;
import bmta.data.image.Images;
import bmta.data.image.Sliders;
import bmta.data.io.OutputFiles;
import ij.IJ;
import java.awt.Frame;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Keeps an {@link InspectWindow} in step with its result's slider and ROI. The fit, the maps and
 * the profile each have a thread, so that none waits for another. All state is the event thread's.
 */
final class Inspector {
  private static final double ZOOM_STEP = 1.4;

  private final InspectOptions options;
  private final Sliders sliders;
  private final InspectWindow window;
  private final ImageWatcher watcher;
  private final LatestJobExecutor fitter;
  private final LatestJobExecutor saver;
  private final LatestJobExecutor mapper;
  private final LatestJobExecutor plotter;
  private final LatestJobExecutor mover;
  private final TruthList truths;

  private Inspection result;
  private PixelSelection selection;
  private Optional<SliceFigure> maps = Optional.empty();
  private Optional<AxisProfile> profile = Optional.empty();
  private Optional<Figure> figure = Optional.empty();
  private List<Graph> further = Collections.emptyList();

  /** The pixels that the maps show. */
  private Rectangle view;

  /** Whether the image's slider is on its way to the window's, so that its moves mean nothing. */
  private boolean leading;

  /** Whether the window's slider is being moved after the image's, which may have gone on. */
  private boolean following;

  private Inspector(InspectOptions options, Inspection result, PixelSelection selection) {
    this.options = options;
    this.result = result;
    sliders = new Sliders(result.image, result.lanes);
    this.selection = selection;
    view = new Rectangle(result.shape.width, result.shape.height);
    List<String> channels =
        result.lanes.values.components > 1
            ? Collections.emptyList()
            : result.lanes.channelNames(result.lane);
    window = new InspectWindow(result, channels, this::save, this::stop);
    saver = window.busy.executor("Saving", window.verdict::setText);
    plotter = window.busy.executor("Plotting", window.verdict::setText);
    fitter = window.busy.executor("Fitting", window.verdict::setText);
    mapper = window.busy.executor("Reading", window.verdict::setText);
    mover = window.busy.executor("Moving", window.verdict::setText);
    watcher =
        new ImageWatcher(result.image, this::followImage, this::followSelection, window::close);
    truths = new TruthList(window.truth, options.truth);
    listTruths();
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowActivated(WindowEvent event) {
            listTruths();
          }
        });
    int shown = sliders.slice().orElse(0);
    // A measured slice has nothing to show, but a macro's own choice stands.
    window.slider.setValue(IJ.macroRunning() ? shown : result.filledNear(shown));
    window.slider.addChangeListener(event -> slide());
    window.truth.addActionListener(event -> reload());
    window.graphs.addActionListener(event -> remap());
    Mouse mouse = new Mouse();
    window.figure.addMouseListener(mouse);
    window.figure.addMouseMotionListener(mouse);
    window.figure.addMouseWheelListener(mouse);
    showChannel();
    window.channel.addActionListener(event -> turnToChannel());
  }

  /** Opens the window, in the place of any earlier one on the same result. */
  static void open(InspectOptions options, Inspection result, PixelSelection selection) {
    for (Frame frame : Frame.getFrames()) {
      if (frame instanceof InspectWindow && ((InspectWindow) frame).shows(result.image)) {
        ((InspectWindow) frame).close();
      }
    }
    Inspector inspector = new Inspector(options, result, selection);
    inspector.window.setVisible(true);
    inspector.window.toFront();
    inspector.load(result);
    inspector.slide();
  }

  /** The user may open the complete stack after this window. */
  private void listTruths() {
    Images.open().filter(image -> result.mayBeTruth(Images.cube(image))).forEach(truths::offer);
  }

  private int slice() {
    return window.slider.getValue();
  }

  private void showChannel() {
    if (window.channel.getItemCount() > 1) {
      window.channel.setSelectedIndex(sliders.lane() % result.lanes.channels());
    }
  }

  /** Moves the image's own slider, which the window then follows. */
  private void turnToChannel() {
    int channel = window.channel.getSelectedIndex();
    if (channel != sliders.lane() % result.lanes.channels()) {
      mover.submit(
          screen -> {
            result.image.setC(channel + 1);
            screen.accept(this::followImage);
          });
    }
  }

  /** For another channel or another truth. */
  private void reload() {
    int lane = sliders.lane();
    load((lane == result.lane ? result : options.shownLane()).against(truths.chosen()));
  }

  /** Shows the values at once, and the rest as the fit gets to it. */
  private void load(Inspection next) {
    result = next;
    further = Collections.emptyList();
    remap();
    replot();
    window.verdict.setText(" ");
    fitter.submit(
        screen -> {
          next.fit();
          screen.accept(
              () -> {
                remap();
                replot();
              });
          List<Graph> graphs = next.furtherGraphs();
          screen.accept(
              () -> {
                further = graphs;
                redraw();
              });
          String verdict = next.verdict();
          screen.accept(() -> window.verdict.setText(verdict));
        });
  }

  private void remap() {
    Inspection shown = result;
    int slice = slice();
    InspectView graphs = (InspectView) window.graphs.getSelectedItem();
    mapper.submit(
        screen -> {
          SliceFigure made = new SliceFigure(shown, slice, graphs);
          screen.accept(
              () -> {
                maps = Optional.of(made);
                redraw();
              });
        });
  }

  private void replot() {
    Inspection shown = result;
    PixelSelection pixels = selection;
    plotter.submit(
        screen -> {
          AxisProfile plain = new AxisProfile(shown, pixels);
          screen.accept(() -> showProfile(plain));
          AxisProfile whole = plain.withBand();
          screen.accept(() -> showProfile(whole));
        });
  }

  private void showProfile(AxisProfile made) {
    profile = Optional.of(made);
    redraw();
  }

  private void redraw() {
    if (maps.isPresent() && profile.isPresent()) {
      Figure drawn = maps.get().figure(profile.get(), further);
      drawn.setView(view);
      figure = Optional.of(drawn);
      window.figure.set(drawn::draw);
      window.figure.describe(profile.get().reading(maps.get().slice));
    }
  }

  private void slide() {
    remap();
    int slice = slice();
    if (!following && (sliders.slice().orElse(slice) != slice || leading)) {
      leading = true;
      mover.submit(
          screen -> {
            sliders.show(slice);
            screen.accept(() -> leading = false);
          });
    }
  }

  private void followImage() {
    if (sliders.lane() != result.lane) {
      showChannel();
      reload();
    } else if (!leading) {
      following = true;
      sliders.slice().ifPresent(window.slider::setValue);
      following = false;
    }
  }

  private void followSelection() {
    PixelSelection.selected(result).ifPresent(this::plot);
  }

  private void plot(PixelSelection pixels) {
    selection = pixels;
    replot();
  }

  private void save(String name) {
    Inspection shown = result;
    PixelSelection pixels = selection;
    int slice = slice();
    Optional<Rectangle> zoomed = Optional.of(view);
    InspectView graphs = (InspectView) window.graphs.getSelectedItem();
    saver.submit(
        screen -> {
          OutputFiles.save(name, FigureFiles.content(name, shown, pixels, slice, graphs, zoomed));
          screen.accept(() -> window.reading.setText("Saved " + name));
        });
  }

  private void stop() {
    watcher.stop();

    window.busy.stop();
  }

  /**
   * Pointing reads. Pressing picks a place on a map, or a slice on a graph. The wheel zooms a map,
   * and elsewhere steps through the slices.
   */
  private final class Mouse extends MouseAdapter {
    @Override
    public void mouseMoved(MouseEvent event) {
      figure.ifPresent(drawn -> read(drawn, event.getPoint()));
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      Optional<Point> pixel =
          figure.flatMap(drawn -> drawn.pixelAt(window.figure.getSize(), event.getPoint()));
      if (pixel.isPresent()) {
        view = figure.get().zoomed(pixel.get(), Math.pow(ZOOM_STEP, event.getWheelRotation()));
        redraw();
      } else {
        window.slider.setValue(slice() + event.getWheelRotation());
      }
    }

    private void read(Figure drawn, Point point) {
      drawn
          .pixelAt(window.figure.getSize(), point)
          .ifPresent(pixel -> window.reading.setText(maps.get().reading(pixel)));
      drawn
          .sliceAt(window.figure.getSize(), point)
          .ifPresent(slice -> window.reading.setText(profile.get().reading(slice)));
    }

    @Override
    public void mousePressed(MouseEvent event) {
      mouseDragged(event);
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      figure.ifPresent(
          drawn -> {
            read(drawn, event.getPoint());
            drawn
                .pixelAt(window.figure.getSize(), event.getPoint())
                .ifPresent(pixel -> plot(PixelSelection.at(result, pixel)));
            drawn
                .sliceAt(window.figure.getSize(), event.getPoint())
                .ifPresent(window.slider::setValue);
          });
    }
  }
}
