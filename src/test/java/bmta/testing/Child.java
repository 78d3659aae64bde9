package bmta.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import bmta.data.text.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;

/** A Java process that has run to its end. */
public final class Child {
  private static final int PATIENCE_SECONDS = 900;

  public final int code;
  public final String out;
  public final String err;

  /**
   * Runs {@code java} with some arguments in a folder, behind a prefix such as a virtual display.
   */
  public Child(Path folder, List<String> prefix, String... arguments)
      throws IOException, InterruptedException {
    Path outFile = Files.createTempFile("bmta", ".out");
    Path errFile = Files.createTempFile("bmta", ".err");
    Process process =
        builder(folder, prefix, arguments)
            .redirectOutput(outFile.toFile())
            .redirectError(errFile.toFile())
            .start();
    boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
    process.destroyForcibly();
    out = TextFiles.read(outFile);
    err = TextFiles.read(errFile);
    Files.delete(outFile);
    Files.delete(errFile);
    assertTrue(
        ended,
        "the process hangs: "
            + Arrays.toString(arguments).replaceAll("\\S{200,}", "...")
            + "\n"
            + out
            + err);
    code = process.exitValue();
  }

  /** The same process, not yet started. */
  public static ProcessBuilder builder(Path folder, List<String> prefix, String... arguments) {
    List<String> command = new ArrayList<>(prefix);
    command.add(Paths.get(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-Duser.home=" + folder);
    command.addAll(Arrays.asList(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("LC_ALL", "C.UTF-8");
    return builder;
  }

  /** Called in the child: shortly before it is given up, it prints every thread and ends. */
  public static void explainHang() {
    new Timer("watchdog", true)
        .schedule(
            new TimerTask() {
              @Override
              public void run() {
                Thread.getAllStackTraces()
                    .forEach(
                        (thread, frames) -> {
                          System.err.println("Still running: " + thread.getName());
                          Arrays.stream(frames)
                              .forEach(frame -> System.err.println("  at " + frame));
                        });
                Runtime.getRuntime().halt(1);
              }
            },
            TimeUnit.SECONDS.toMillis(PATIENCE_SECONDS - 30));
  }

  /** A file that the build made. */
  public static String built(String name) {
    return Paths.get("target", name).toAbsolutePath().toString();
  }

  @Override
  public String toString() {
    return "exit " + code + "\n" + out + err;
  }
}
