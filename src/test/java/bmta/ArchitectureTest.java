package bmta;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** From the bottom up. A package imports only from rows before its own. */
  private static final List<String> ROWS =
      Arrays.asList(
          "model",
          "core.runtime",
          "core.linalg",
          "core.plane",
          "core.estimate",
          "core.covariance",
          "core.prior core.tucker core.samples",
          "core.kriging core.paper",
          "core.motion",
          "core.partial",
          "core.engine site",
          "bmta",
          "data.text",
          "data.meta",
          "data.stack",
          "data.image",
          "data.io data.readings",
          "analysis.report",
          "analysis.coverage",
          "analysis.maps",
          "analysis.chemistry",
          "analysis.compare",
          "analysis.inspect",
          "command.option",
          "command",
          "ui.imagej ui.cli");

  /** {@code data.image} is the one adapter to ImageJ's images. */
  private static final String KNOWS_ONLY_CUBES =
      "bmta\\.(data\\.(?!image\\.)|analysis\\.chemistry\\.).*";

  /** They call ImageJ's encoder and its readers of pictures. */
  private static final String USES_IMAGEJ_FILES = "bmta\\.data\\.io\\.(TiffFormat|StackFiles)";

  private static int row(JavaClass type) {
    String name = type.getPackageName().replaceFirst("^bmta\\.", "");
    return IntStream.range(0, ROWS.size())
        .filter(row -> Arrays.asList(ROWS.get(row).split(" ")).contains(name))
        .findFirst()
        .orElseThrow(() -> new AssertionError(name + " has no row"));
  }

  @Test
  void importsGoDownAndTheCoreKnowsNoHost() {
    List<String> faults = new ArrayList<>();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("bmta")) {
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass used = use.getTargetClass().getBaseComponentType();
        String name = used.getName();
        boolean upwards =
            name.startsWith("bmta.")
                && !used.getPackageName().equals(type.getPackageName())
                && row(used) >= row(type);
        boolean host = name.matches("(ij|org\\.scijava)\\..*") && row(type) <= ROWS.indexOf("bmta");
        boolean imageBelowTheEdge =
            name.matches("ij\\.(ImagePlus|CompositeImage|ImageStack|VirtualStack)")
                && type.getName().matches(KNOWS_ONLY_CUBES)
                && !type.getName().matches(USES_IMAGEJ_FILES);

        boolean frontEndComputes =
            type.getPackageName().startsWith("bmta.ui")
                && name.matches(
                    "bmta\\.(core\\.(?!runtime|plane\\.Planes$).*|.*(Request|Fit|Reconstruction))");
        if (upwards || host || imageBelowTheEdge || frontEndComputes) {
          faults.add(use.getDescription());
        }
      }
      type.getMethodCallsFromSelf().stream()
          .filter(call -> call.getTarget().getFullName().startsWith("bmta.Bmta.reconstruct"))
          .filter(
              call -> row(type) > ROWS.indexOf("bmta") && !type.getSimpleName().equals("SceneFit"))
          .forEach(call -> faults.add("Fit through SceneFit: " + call.getDescription()));
    }
    assertEquals(Collections.emptyList(), faults);
  }
}
