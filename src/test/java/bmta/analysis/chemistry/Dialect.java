package bmta.analysis.chemistry;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes a point as each program does. */
enum Dialect {
  GAUSSIAN(".fchk", true, true),
  ORCA(".hess", true, true),
  TURBOMOLE("/hessian", true, true),
  XTB(".hessian", true, false),
  CFOUR("/FCMFINAL", true, true),
  PSI4(".hess", false, false),
  QCHEM("/HESS", false, false),
  LOWER_TRIANGLE(".txt", false, false),
  UPPER_TRIANGLE(".dat", false, false),
  LOWER_BLOCKS(".txt", false, false),
  BLOCKS(".txt", false, false);

  final boolean hasGeometry;
  final boolean hasGradient;
  private final String ending;

  Dialect(String ending, boolean hasGeometry, boolean hasGradient) {
    this.ending = ending;
    this.hasGeometry = hasGeometry;
    this.hasGradient = hasGradient;
  }

  /** Returns the Hessian's own file. */
  Path write(Path folder, String name, Reaction.Point point, String atoms) throws IOException {
    Path file = folder.resolve(name + ending);
    Files.createDirectories(file.getParent());
    String[] symbols = atoms.split(" ", -1);
    save(file, text(point, symbols));
    int count = symbols.length;
    double[] x = point.structure.positions;
    double[] g = point.structure.gradient;
    IntFunction<String> z = a -> " " + Elements.number(symbols[a]).getAsInt();
    if (this == ORCA) {
      save(
          folder.resolve(name + ".engrad"),
          "#\n# Number of atoms\n#\n "
              + count
              + "\n#\n -1.5\n#\n"
              + wrapped(g, 1, "%21.12f")
              + "#\n"
              + lines(count, a -> z.apply(a) + atom(x, a, 1)));
    } else if (this == TURBOMOLE) {
      IntFunction<String> cycle =
          k ->
              " cycle = 1  SCF energy = -1.5\n"
                  + lines(
                      count,
                      a -> atom(x, a, k == 0 ? 1.1 : 1) + " " + symbols[a].toLowerCase(Locale.ROOT))
                  + wrapped(g, 3, "%22.13E").replace('E', 'D');
      save(
          file.resolveSibling("coord"),
          "$coord\n" + lines(count, a -> atom(x, a, 1) + " " + symbols[a]) + "$end\n");
      save(
          file.resolveSibling("gradient"),
          "$grad cartesian gradients\n" + cycle.apply(0) + cycle.apply(1) + "$end\n");
    } else if (this == XTB) {
      save(
          folder.resolve(name + ".xyz"),
          count + "\n\n" + lines(count, a -> symbols[a] + atom(x, a, 0.529177210903)));
    } else if (this == CFOUR) {
      save(
          file.resolveSibling("GRD"),
          count
              + " 0.0000000000\n"
              + lines(count, a -> z.apply(a) + ".0000000000" + atom(x, a, 1))
              + lines(count, a -> z.apply(a) + ".0000000000" + atom(g, a, 1)));
    }
    return file;
  }

  private String text(Reaction.Point point, String[] symbols) {
    double[] h = point.hessian;
    int n = 3 * symbols.length;
    double[] lower =
        IntStream.range(0, h.length).filter(p -> p % n <= p / n).mapToDouble(p -> h[p]).toArray();
    switch (this) {
      case GAUSSIAN:
        return "A title\nFreq RHF STO-3G\n"
            + array(
                "Atomic numbers",
                Arrays.stream(symbols).mapToDouble(s -> Elements.number(s).getAsInt()).toArray())
            + array("Current cartesian coordinates", point.structure.positions)
            + array("Real atomic weights", Elements.masses(String.join(",", symbols)))
            + array("Cartesian Gradient", point.structure.gradient)
            + array("Cartesian Force Constants", lower);
      case ORCA:
        return "\n$orca_hessian_file\n\n$hessian\n"
            + n
            + "\n"
            + blocks(h, 0, false)
            + "\n$atoms\n"
            + n / 3
            + "\n"
            + lines(
                n / 3,
                a ->
                    symbols[a]
                        + " "
                        + Elements.masses(symbols[a])[0]
                        + atom(point.structure.positions, a, 1))
            + "\n$end\n";
      case TURBOMOLE:
        int each = (n + 4) / 5;
        return "$hessian (projected)\n"
            + lines(
                n * each,
                i ->
                    format("%3d%2d", i / each + 1, i % each + 1)
                        + numbers(
                            h,
                            i / each * n + i % each * 5,
                            Math.min(5, n - i % each * 5),
                            "%15.10f"))
            + "$end\n";
      case XTB:
        return "$hessian\n"
            + IntStream.range(0, n)
                .mapToObj(y -> wrapped(Arrays.copyOfRange(h, y * n, y * n + n), 5, "%15.10f"))
                .collect(Collectors.joining());
      case CFOUR:
      case PSI4:
        return format("%5d%5d\n", n / 3, this == PSI4 ? 2 * n : n) + wrapped(h, 3, "%20.10f");
      case QCHEM:
        return "$hessian\n Dimension " + n + "\n" + wrapped(lower, 4, "%20.10E") + "$end\n";
      case LOWER_TRIANGLE:
        return wrapped(lower, 5, "%16.8E");
      case UPPER_TRIANGLE:
        return wrapped(
            IntStream.range(0, h.length)
                .filter(p -> p % n >= p / n)
                .mapToDouble(p -> h[p])
                .toArray(),
            1,
            "%.10f");
      default:
        return "Force constants in Cartesian coordinates:\n" + blocks(h, 1, this == LOWER_BLOCKS);
    }
  }

  private static String blocks(double[] h, int base, boolean lower) {
    int n = Squares.side(h);
    StringBuilder text = new StringBuilder();
    for (int first = 0; first < n; first += 5) {
      int width = Math.min(5, n - first);
      IntStream.range(first, first + width).forEach(x -> text.append(format("%19d", x + base)));
      for (int y = lower ? first : 0; y < n; y++) {
        text.append(format("\n%5d", y + base))
            .append(
                numbers(
                    h, y * n + first, lower ? Math.min(width, y - first + 1) : width, "%19.10E"));
      }
      text.append('\n');
    }
    return text.toString();
  }

  private static String array(String name, double[] values) {
    boolean whole = name.equals("Atomic numbers");
    return format("%-43s%s   N=%12d\n", name, whole ? "I" : "R", values.length)
        + wrapped(values, 5, whole ? "%12.0f" : "%16.8E");
  }

  private static String atom(double[] values, int atom, double scale) {
    return numbers(Squares.mix(scale, values, 0, values), 3 * atom, 3, "%18.10f");
  }

  private static String wrapped(double[] values, int each, String style) {
    return lines(
        (values.length + each - 1) / each,
        i -> numbers(values, i * each, Math.min(each, values.length - i * each), style));
  }

  private static String numbers(double[] values, int first, int count, String style) {
    return Arrays.stream(values, first, first + count)
        .mapToObj(value -> format(style, value))
        .collect(Collectors.joining());
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The styles are chosen as it runs.
  private static String format(String style, Object... values) {
    return String.format(Locale.ROOT, style, values);
  }

  static void save(Path file, String text) throws IOException {
    Files.write(file, text.getBytes(StandardCharsets.UTF_8));
  }
}
