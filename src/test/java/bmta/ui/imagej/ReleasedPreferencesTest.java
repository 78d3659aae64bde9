package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertEquals;

import bmta.command.ReconstructCommand;
import bmta.command.option.OptionText;
import bmta.testing.Released;
import ij.Prefs;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class ReleasedPreferencesTest {
  @Test
  void theDialogOpensWithAllThatTheFirstReleaseStored() throws IOException {
    Properties stored = new Properties();
    try (InputStream file = Files.newInputStream(Released.V1_0.file("IJ_Prefs.txt"))) {
      stored.load(file);
    }
    String text = stored.getProperty(".bmta.reconstruct.1");
    Prefs.set("bmta.reconstruct.1", text);
    Map<String, String> expected = OptionText.parse(text);
    OptionForm form = new OptionForm(new ReconstructCommand());
    form.grid(1, expected.keySet().toArray(new String[0]));
    DialogPreferences.restore(form);
    assertEquals(10, expected.size());
    assertEquals(expected, form.given());
  }
}
