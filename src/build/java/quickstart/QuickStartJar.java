package quickstart;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Rewrites the command line's jar so that it starts sooner. BMTA's own classes get {@link
 * PlainLambdas}, and are stored without compression; and a {@link ClassList} tells what to load
 * ahead.
 */
public final class QuickStartJar {
  private QuickStartJar() {}

  /** Takes the jar to read, the jar to write, and a folder for the files of the trial runs. */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    Path jar = Paths.get(arguments[1]);
    rewrite(Paths.get(arguments[0]), jar);
    listClasses(jar, Files.createDirectories(Paths.get(arguments[2])));
  }

  /** Lists the classes of the two verbs that are most often run in loops, for the Preloader. */
  private static void listClasses(Path jar, Path folder)
      throws IOException, ReflectiveOperationException {
    Path stack = folder.resolve("stack.npy");
    Path table = folder.resolve("table.csv");
    ClassList.of(jar, "sample", "name=radio-moving", "every=6", "output=" + stack);
    ClassList.of(jar, "sample", "name=drive-test", "output=" + table);
    Set<String> reconstruct =
        ClassList.of(jar, "reconstruct", "input=" + stack, "output=" + folder.resolve("out.npy"));
    Set<String> grid =
        ClassList.of(jar, "grid", "input=" + table, "output=" + folder.resolve("grid.tif"));
    try (FileSystem content = FileSystems.newFileSystem(jar, (ClassLoader) null)) {
      Files.write(content.getPath("bmta/ui/cli/reconstruct.classes"), reconstruct);
      Files.write(content.getPath("bmta/ui/cli/grid.classes"), grid);
    }
  }

  private static void rewrite(Path from, Path to) throws IOException {
    try (ZipFile source = new ZipFile(from.toFile());
        ZipOutputStream target =
            new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(to)))) {
      for (ZipEntry entry : Collections.list(source.entries())) {
        byte[] bytes = read(source, entry);
        if (entry.getName().startsWith("bmta/") && entry.getName().endsWith(".class")) {
          for (Map.Entry<String, byte[]> made : PlainLambdas.of(bytes).entrySet()) {
            write(
                target, stored(made.getKey() + ".class", made.getValue()), entry, made.getValue());
          }
        } else {
          write(target, new ZipEntry(entry.getName()), entry, bytes);
        }
      }
    }
  }

  private static byte[] read(ZipFile jar, ZipEntry entry) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    try (InputStream stream = jar.getInputStream(entry)) {
      for (int count = stream.read(buffer); count >= 0; count = stream.read(buffer)) {
        bytes.write(buffer, 0, count);
      }
    }
    return bytes.toByteArray();
  }

  private static ZipEntry stored(String name, byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    ZipEntry entry = new ZipEntry(name);
    entry.setMethod(ZipEntry.STORED);
    entry.setSize(bytes.length);
    entry.setCrc(checksum.getValue());
    return entry;
  }

  private static void write(ZipOutputStream jar, ZipEntry entry, ZipEntry original, byte[] bytes)
      throws IOException {
    entry.setTime(original.getTime());
    jar.putNextEntry(entry);
    jar.write(bytes);
  }
}
