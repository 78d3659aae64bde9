package bmta.data.text;

/** The names of columns. */
public final class Headers {
  private Headers() {}

  /** Whether two are the same, but for case, spaces and brackets, which macros cannot pass on. */
  public static boolean same(String one, String other) {
    return bare(one).equalsIgnoreCase(bare(other));
  }

  private static String bare(String name) {
    return name.replaceAll("[\\s\\[\\](){}]", "");
  }
}
