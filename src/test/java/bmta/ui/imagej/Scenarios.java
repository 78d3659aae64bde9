package bmta.ui.imagej;

import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.testing.Child;
import ij.IJ;
import ij.ImagePlus;
import ij.gui.ImageWindow;
import java.awt.Color;
import java.awt.Window;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.function.Supplier;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.JTextField;

/** What users do in the windows. {@link WindowsIT} runs several in each ImageJ that it starts. */
public abstract class Scenarios {
  static final String RECONSTRUCT = "BMTA Reconstruct";
  static final String INSPECT = "BMTA Inspect";

  Desktop desktop;

  /** Takes the folder for screenshots, then scenarios as {@code Class.method}. */
  public static void main(String[] arguments) {
    Child.explainHang();
    try {
      Desktop desktop = new Desktop(Paths.get(arguments[0]));
      for (String scenario : Arrays.asList(arguments).subList(1, arguments.length)) {
        System.out.println("Running " + scenario);

        String[] name = scenario.split("\\.", 2);
        Class<? extends Scenarios> type =
            Class.forName("bmta.ui.imagej." + name[0]).asSubclass(Scenarios.class);
        Scenarios scenarios = type.getDeclaredConstructor().newInstance();
        scenarios.desktop = desktop;
        type.getDeclaredMethod(name[1]).invoke(scenarios);
        desktop.leave();
        desktop.reset();
      }
      System.exit(0);
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
      System.exit(1);
    }
  }

  static ImagePlus sample(String options) {
    IJ.run("BMTA Sample Data...", options);
    return IJ.getImage();
  }

  ImagePlus image(String title) {
    return ((ImageWindow) desktop.window(title)).getImagePlus();
  }

  Window dialog(String title) {
    return desktop.menu(title + "...", title);
  }

  void awaitVerdict(Window dialog, String part) {
    JTextArea verdict = Desktop.named(dialog, JTextArea.class, "verdict");
    desktop.until(
        "the dialog says " + part,
        () ->
            dialog.isShowing()
                && verdict.getText().contains(part)
                && !verdict.getForeground().equals(Color.GRAY));
  }

  void awaitLog(String part) {
    desktop.until("the Log says " + part, () -> String.valueOf(IJ.getLog()).contains(part));
  }

  InspectWindow inspect() {
    return (InspectWindow) desktop.menu(INSPECT, INSPECT);
  }

  void awaitText(Supplier<String> text, String part) {
    desktop.until("Inspect says " + part, () -> String.valueOf(text.get()).contains(part));
  }

  void awaitProfile(InspectWindow window, String part) {
    awaitText(window.figure.getAccessibleContext()::getAccessibleDescription, part);
  }

  static Timeline timeline(Window dialog) {
    return Desktop.named(dialog, Timeline.class, "timeline");
  }

  static void assertNames(Window dialog, String image) {
    String heading = Desktop.named(dialog, JLabel.class, "image").getText();
    assertTrue(heading.startsWith(image + " ("), heading);
  }

  void choose(Window dialog, String key, String value) {
    desktop.onScreen(() -> Desktop.named(dialog, JComboBox.class, key).setSelectedItem(value));
  }

  /** Types into a field, whether or not it has a list. */
  void enter(Window dialog, String key, String value) {
    if (Desktop.descendants(dialog)
        .anyMatch(part -> part instanceof JComboBox && key.equals(part.getName()))) {
      choose(dialog, key, value);
    } else {
      type(dialog, key, value);
    }
  }

  static Object chosen(Window dialog, String key) {
    return Desktop.named(dialog, JComboBox.class, key).getSelectedItem();
  }

  void type(Window dialog, String key, String value) {
    desktop.onScreen(() -> field(dialog, key).setText(value));
  }

  static JTextField field(Window dialog, String key) {
    return Desktop.named(dialog, JTextField.class, key);
  }
}
