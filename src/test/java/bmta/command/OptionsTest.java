package bmta.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.command.option.OptionRules;
import bmta.command.option.OptionText;
import bmta.command.option.Options;
import bmta.core.plane.Planes;
import bmta.data.text.TextFiles;
import bmta.testing.Run;
import bmta.testing.Stacks;
import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.command.CommandInfo;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;

class OptionsTest {
  private static final List<Supplier<BmtaCommand>> COMMANDS =
      Arrays.asList(
          ReconstructCommand::new,
          InspectCommand::new,
          SuggestCommand::new,
          CoverageCommand::new,
          ChangeMapCommand::new,
          ExportMapCommand::new,
          FrequenciesCommand::new,
          CompareCommand::new,
          SampleDataCommand::new,
          ExperimentsCommand::new,
          ImportMeasurementsCommand::new,
          OpenStackCommand::new,
          SaveStackCommand::new);

  private final ImagePlus stack = Stacks.image(Stacks.waves(9, 8, 10, 1));

  private Planes pixels(String options) {
    return Stacks.planes(Run.reconstruct(stack, options).result);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "max_rank=3 | Unknown option \"max_rank\"",
        "alpha=0.5 | alpha has no effect",
        "method=paper motion=true | motion has no effect",
        "solver=gradient | solver has no effect",
        "method=paper step=0.1 | step has no effect",
        "basis=dct period=3 | period has no effect",
        "method=best | auto, paper",
        "method=paper alpha=2 | between 0 and 1",
        "order=2.5 | whole number",
        "order=99999999999 | limit of 1000",
        "rank=5 | such as 20,5",
        "rank=0,1 | at least 1",
        "bandwidth=-1 | above 0",
        "bandwidth=1,234 | ambiguous",
        "keep=maybe | false, true",
        "keep keep=false | twice",
        "kernel= | no value",
        "basis=legendr | no file",
        "missing=0 | count from 1 to 10",
        "missing=11 | count from 1 to 10",
        "sampled=1-2000000000 | count from 1 to 10",
        "sampled=5-2 | must rise",
        "sampled=1,2 missing=3 | one of them",
        "missing=1-10 | No slice is measured",
        "coordinates=1:1:9 | 10 slices along z, but there are 9",
        "coordinates=1,2,3,4,5,3,7,8,9,10 | Slices 3 and 6",
        "coordinates=labels | label of slice 1",
        "at=0:1e-9:1 | limit of 1000000",
        "at=0:-1:5 | step",
        "at=2024-01-01 | Write both alike",
        "threads=0 | threads",
        "missing=2 symmetric | square",
        "coordinates=0s,1s,2s,3s,4s,7s,8s,9s,10s,11s | 2 frames were dropped. To insert them, use at=regular",
        "keep | Nothing to fill"
      })
  void badOptionsAreNamed(String options, String message) {
    Stacks.assertRefused(() -> Run.reconstruct(stack, options), message);
  }

  @ParameterizedTest
  @ValueSource(strings = {"en-US", "fr-FR", "tr-TR"})
  void optionsAreReadAsMeantInAnyLocale(String language) {
    Planes expected =
        pixels("sampled=1,5,8,9,10 method=paper basis=dct alpha=0.25 kernel=exponential");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      for (String list :
          new String[] {
            "sampled=[1, 5 ,8\u201310]",
            "sampled=1, 5 ,8 - 10",
            "sampled=1;5;8-10",
            "sampled=1-9:4,8,10",
            "MISSING=2-4,6,7"
          }) {
        Stacks.assertClose(
            expected,
            pixels(
                list
                    + " method=Paper basis=DCT alpha=0,25 kernel=EXPONENTIAL domain=LINEAR keep=1"),
            0);
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a b",
        "C:\\my [old] maps\\t.txt",
        "x] y",
        "[1]",
        "say \"hi\" <html>",
        "=SUM(A1)",
        "\u5730\u56f3 \u00e9",
        "a [b c"
      })
  void anyTextSurvivesAsAnOption(String value) {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("output", value.equals("x] y") ? value + ".tif" : value);
    options.put("rank", "1, 2");
    assertEquals(options, OptionText.parse(OptionText.format(options)));
  }

  @Test
  void declaredDefaultsAreTheRealOnes() {
    for (String method : new String[] {"auto", "paper"}) {
      Map<String, String> given = OptionText.parse("missing=3,6 method=" + method);
      Planes plain = pixels(OptionText.format(given));
      new Options(new ReconstructCommand())
          .all().stream()
              .filter(
                  option ->
                      !option.defaultValue.isEmpty()
                          && !OptionRules.whyNoEffect(option.key, given).isPresent())
              .forEach(option -> given.putIfAbsent(option.key, option.defaultValue));
      Stacks.assertClose(plain, pixels(OptionText.format(given)), 0);
    }
  }

  /**
   * The manual's tables are the declarations, word for word; the expected text is written for
   * pasting.
   */
  @Test
  void theManualListsEveryOption() throws IOException {
    Set<String> rows = new LinkedHashSet<>();
    COMMANDS.forEach(
        command ->
            new Options(command.get())
                .all()
                .forEach(
                    option ->
                        rows.add(
                            "| `"
                                + option.key
                                + "` | "
                                + option.values().replace("|", ", ")
                                + " | "
                                + option.help
                                + " |")));
    Files.write(Paths.get("target", "option-rows.md"), rows);
    assertEquals(
        rows,
        Stream.of("options.md", "commands.md")
            .map(page -> Paths.get("docs", page))
            .flatMap(page -> Arrays.stream(TextFiles.read(page).split("\n")))
            .filter(line -> line.matches("\\| `[a-z_]+` \\|.*"))
            .collect(Collectors.toSet()));
  }

  @Test
  void sciJavaFindsAndRunsTheCommandsWithOptionsLeftOut() throws Exception {
    try (Context context = new Context(CommandService.class)) {
      CommandService commands = context.service(CommandService.class);
      for (Supplier<BmtaCommand> command : COMMANDS) {
        CommandInfo info = commands.getCommand(command.get().getClass());
        assertTrue(
            info.canRunHeadless()
                && !info.isVisible()
                && info.is("no-record")
                && info.getMenuPath().isEmpty());
        info.inputs().forEach(input -> assertFalse(input.isPersisted(), input.getName()));
      }
      CommandModule run =
          commands
              .run(
                  ReconstructCommand.class,
                  true,
                  "image",
                  stack,
                  "missing",
                  "3,6",
                  "order",
                  3,
                  "symmetric",
                  false,
                  "uncertainty",
                  true)
              .get();
      Stacks.assertClose(
          pixels("missing=3,6 order=3"), Stacks.planes((ImagePlus) run.getOutput("result")), 0);
      assertEquals(10, ((ImagePlus) run.getOutput("deviations")).getStackSize());
    }
  }

  @Test
  void aCancelledCommandSaysWhyAndWritesNothing(@TempDir Path folder) {
    ReconstructCommand command = new ReconstructCommand();
    command.cancel("enough");
    Run.command(command, stack, "missing=3 output=[" + folder + "/out.tif]");
    assertEquals("enough", command.getCancelReason());
    assertNull(command.result);
    assertEquals(0, folder.toFile().list().length);
  }
}
