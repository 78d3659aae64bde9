package bmta.command.option;

import bmta.analysis.inspect.Inspection;
import bmta.data.image.Images;
import bmta.data.image.Sliders;
import bmta.data.stack.HyperstackSeries;
import bmta.data.stack.Recipe;
import bmta.model.BmtaException;
import ij.ImagePlus;
import ij.WindowManager;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.scijava.command.Command;

/** The image and the options of Inspect as typed values, for its command and its window. */
public final class InspectOptions {
  /** The result, along its own axis. */
  public final HyperstackSeries lanes;

  public final ImagePlus image;

  public final Optional<ImagePlus> truth;

  /** The name of the figure or movie. */
  public final Optional<String> output;

  private final Recipe recipe;

  /** Refuses an image that is no result. The command is the one whose options a result stores. */
  public InspectOptions(Class<? extends Command> maker, ImagePlus image, OptionValues given) {
    this.image = image;
    lanes = result(image);
    recipe = new StoredOptions(maker, lanes.provenance().get());
    truth =
        given
            .fileName("truth")
            .map(
                name ->
                    Optional.ofNullable(WindowManager.getImage(name))
                        .orElseGet(() -> Images.of(InputReader.titledOrFile("truth", name))));
    output = given.fileName("output");
  }

  private static HyperstackSeries result(ImagePlus image) {
    if (image == null) {
      throw new BmtaException("There is no image. Open a result first.");
    }
    return HyperstackSeries.ofResult(Images.cube(image))
        .orElseThrow(
            () ->
                new BmtaException(
                    image.getTitle()
                        + " is no result of BMTA, or has lost slices since."
                        + " Select a result of BMTA Reconstruct; one that was saved as TIFF will do."));
  }

  /** The lane that the result shows now, without a truth. */
  public Inspection shownLane() {
    // Images of batch mode are listed now, on the thread that may see them.
    List<ImagePlus> open = Images.open().collect(Collectors.toList());
    return new Inspection(
        image,
        lanes,
        new Sliders(image, lanes).lane(),
        recipe,
        () -> open.stream().filter(other -> other.getProcessor() != null));
  }
}
