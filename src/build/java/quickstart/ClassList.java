package quickstart;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/** Runs the command line in a class loader of its own, and lists the classes that it asks for. */
final class ClassList extends URLClassLoader {
  private final Set<String> names = Collections.synchronizedSet(new LinkedHashSet<>());

  private ClassList(Path jar) throws IOException {
    super(new URL[] {jar.toUri().toURL()}, ClassLoader.getSystemClassLoader().getParent());
  }

  /** The classes of one run, in the order of their first use. */
  static Set<String> of(Path jar, String... arguments)
      throws IOException, ReflectiveOperationException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream stream = new PrintStream(printed);
    try (ClassList loader = new ClassList(jar)) {
      Class<?> main = loader.loadClass("bmta.ui.cli.Main");
      Object commandLine =
          main.getConstructor(PrintStream.class, PrintStream.class).newInstance(stream, stream);
      if (!main.getMethod("run", String[].class)
          .invoke(commandLine, (Object) arguments)
          .equals(0)) {
        throw new IllegalStateException(String.join(" ", arguments) + " failed: " + printed);
      }
      return new LinkedHashSet<>(loader.names);
    }
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    Class<?> loaded = super.loadClass(name, resolve);
    names.add(name);
    return loaded;
  }
}
