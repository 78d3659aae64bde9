package bmta.model;

/** One thing that a command tells its user beside its result: a warning, or a mere note. */
public final class Notice {
  private final boolean warning;
  private final String text;
  private final String option;

  private Notice(boolean warning, String text, String option) {
    this.warning = warning;
    this.text = text;
    this.option = option;
  }

  /**
   * Something that may make the result wrong.
   *
   * @param text one or more sentences
   * @return the notice
   */
  public static Notice warning(String text) {
    return new Notice(true, text, "");
  }

  /**
   * Something that was inferred or done, and needs no action.
   *
   * @param text one line
   * @return the notice
   */
  public static Notice note(String text) {
    return new Notice(false, text, "");
  }

  /**
   * The same notice, which an option would settle.
   *
   * @param key the option's key
   * @return the notice
   */
  public Notice settledBy(String key) {
    return new Notice(warning, text, key);
  }

  /**
   * Tells a warning from a note.
   *
   * @return true for a warning
   */
  public boolean isWarning() {
    return warning;
  }

  /**
   * Gives the words.
   *
   * @return the text, with no prefix
   */
  public String text() {
    return text;
  }

  /**
   * Names the option that would settle the notice.
   *
   * @return its key, or an empty string if none is recorded
   */
  public String option() {
    return option;
  }

  /** The line that a command's {@code warnings} has. */
  @Override
  public String toString() {
    return warning ? text : "Note: " + text;
  }
}
