package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.text.TextFiles;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fiji's search lists the labels that start with the text, then those that hold it, each by
 * alphabet.
 */
class FijiSearchTest {
  @ParameterizedTest
  @ValueSource(strings = {"bmta", "isotropic", "resample", "repair", "fill", "gap", "dropped"})
  void reconstructIsOurFirstHit(String text) {
    Function<String, String> label = line -> line.split("\"", -1)[1];
    Function<String, Integer> at = line -> label.apply(line).toLowerCase(Locale.ROOT).indexOf(text);
    String first =
        Arrays.stream(
                TextFiles.read(Paths.get("src", "main", "resources", "plugins.config"))
                    .split("\n", -1))
            .filter(line -> line.contains("MenuEntry(") && at.apply(line) >= 0)
            .min(Comparator.comparing((String line) -> at.apply(line) > 0).thenComparing(label))
            .get();
    assertTrue(first.endsWith("MenuEntry(\"reconstruct\")"), first);
  }
}
