package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.analysis.inspect.SliceStates;
import bmta.command.ReconstructCommand;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The text that the dialogs write, without a window. */
class DialogTextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sampled has 0. | <Measured slices> has 0.",
        "Resample with at=, or use keep=false. | Resample with <Output at>, or use <Keep measured values: off>.",
        "To fill them, use missing=repeats. | To fill them, use <Missing slices: repeats>.",
        "There is no file \"at=3 rank\" at all. | There is no file \"at=3 rank\" at all."
      })
  void messagesUseTheLabelsOnScreen(String message, String shown) {
    assertEquals(
        shown.replace('<', '\u201c').replace('>', '\u201d'),
        new DialogWording(new ReconstructCommand()).apply(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "auto | true | auto,5-6",
        "repeats,suspects,9 | true | repeats,suspects,5-6,9",
        "auto,5-6 | false | auto",
        "2,5 | false | 2"
      })
  void marksAddToWhatIsSearchedFor(String before, boolean missing, String after) {
    SliceMarks marks = new SliceMarks(before, Optional.empty(), SliceStates.empty(12));
    assertEquals("missing", marks.key());
    assertEquals(after, marks.after(5, 4, missing));
  }
}
