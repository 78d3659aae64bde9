package bmta;

import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.text.TextFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's pictures exist, and its links lead to a page and a heading. */
class ManualTest {
  private static final Pattern LINK = Pattern.compile("\\]\\((?!http)([^)#]*+)#?([^)]*+)\\)");

  static Stream<Path> pages() {
    return Stream.concat(
        Stream.of(Paths.get("README.md")),
        Arrays.stream(new File("docs").listFiles(File::isFile)).map(File::toPath));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) {
    Matcher link = LINK.matcher(TextFiles.read(page));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertTrue(Files.exists(target), page + " links to " + target);
      assertTrue(
          link.group(2).isEmpty() || anchors(target).anyMatch(link.group(2)::equals),
          page + " links to the heading " + link.group(2) + " in " + target);
    }
  }

  private static Stream<String> anchors(Path page) {
    return Arrays.stream(TextFiles.read(page).split("\n", -1))
        .filter(line -> line.startsWith("#"))
        .map(line -> line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").trim())
        .map(heading -> heading.replace(' ', '-'));
  }
}
