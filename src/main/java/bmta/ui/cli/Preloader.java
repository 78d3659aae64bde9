package bmta.ui.cli;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;

/**
 * Loads and verifies the classes that a verb will need, on a core that is idle while the options
 * and the input are read. The build lists them in the jar, from a trial run. No class is
 * initialized here, so nothing but the time depends on it.
 */
final class Preloader implements Runnable {
  private final String verb;

  private Preloader(String verb) {
    this.verb = verb;
  }

  static void start(String verb) {
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread thread = new Thread(new Preloader(verb), "BMTA preloader");
      thread.setDaemon(true);
      thread.start();
    }
  }

  @Override
  @SuppressWarnings("ReturnValueIgnored") // asking for the constructors has a class verified
  public void run() {
    InputStream list = Preloader.class.getResourceAsStream(verb + ".classes");
    if (list == null) {
      return;
    }
    try (BufferedReader names =
        new BufferedReader(new InputStreamReader(list, StandardCharsets.UTF_8))) {
      for (String name = names.readLine(); name != null; name = names.readLine()) {
        Class.forName(name, false, Preloader.class.getClassLoader()).getConstructors();
      }
    } catch (IOException | ClassNotFoundException | LinkageError | OutOfMemoryError e) {
      // The job loads the rest itself, and reports whatever is wrong with them.
    }
  }
}
