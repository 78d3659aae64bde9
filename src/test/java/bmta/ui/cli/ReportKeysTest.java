package bmta.ui.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.text.TextFiles;
import bmta.testing.Stacks;
import ij.IJ;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportKeysTest extends Verbs {
  @ParameterizedTest
  @ValueSource(strings = {"motion=true", "method=paper rank=2,2"})
  void theManualExplainsEveryKeyOfTheReport(String options) {
    IJ.saveAsTiff(
        Stacks.image(
            Stacks.of(
                24,
                24,
                9,
                (x, y, t) -> t == 4 && x > 18 ? Double.NaN : Math.sin((x - t) / 3.0) + y)),
        folder + "/in.tif");
    result("reconstruct input=@in.tif missing=2 report=@r.json " + options);
    Set<String> keys = new TreeSet<>();
    Matcher key = Pattern.compile("\"(\\w++)\":").matcher(TextFiles.read(folder.resolve("r.json")));
    while (key.find()) {
      keys.add(key.group(1).replaceAll("\\d++", "1"));
    }
    assertTrue(keys.size() > 30, keys.toString());
    String manual = TextFiles.read(Paths.get("docs", "results.md"));
    keys.removeIf(name -> manual.contains("`" + name + "`"));
    assertEquals(Collections.emptySet(), keys);
  }
}
