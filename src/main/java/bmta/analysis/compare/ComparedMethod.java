package bmta.analysis.compare;

import java.util.Optional;

/** The methods that a comparison scores. */
public enum ComparedMethod {
  AUTO(""),
  PAPER(""),
  BASIS_ONLY("the paper's method with alpha=1"),
  KERNEL_ONLY("the paper's method with alpha=0"),
  TUCKER("hidden slices filled with the mean of the samples"),
  TENSORCUR("also gets horizontal slices: as many rows of every slice as there are samples"),
  LINEAR(""),
  CUBIC("natural spline"),
  AUTO_ROWS("auto with all that tensorcur gets");

  private final String note;

  ComparedMethod(String note) {
    this.note = note;
  }

  /** What a reader of the table should know. */
  String note(Hiding hiding) {
    if (hiding.pattern == ReadingPattern.NONE) {
      return note;
    }
    return this == AUTO || this == LINEAR || this == TENSORCUR
        ? "uses the readings"
        : "uses the whole slices alone";
  }

  /** Whether it sees more than the others, and so cannot win. */
  boolean isFavoured(Hiding hiding) {
    return hiding.pattern == ReadingPattern.NONE && (this == TENSORCUR || this == AUTO_ROWS);
  }

  /** Whether a basis or a kernel changes it. */
  public boolean takesSettings() {
    return this != TUCKER && this != TENSORCUR && this != LINEAR && this != CUBIC;
  }

  /** What it needs and does not get; empty if it can be scored. */
  public Optional<String> lack(Hiding hiding) {
    boolean none = hiding.pattern == ReadingPattern.NONE;
    if (this == AUTO_ROWS && !none) {
      return Optional.of("readings=none, since auto itself uses any readings");
    }
    if (this == TENSORCUR && !none && !hiding.pattern.isFixed()) {
      return Optional.of("the same pixels in every slice, as with readings=rows or sensors");
    }
    return this == AUTO || this == LINEAR || hiding.sampled.length > 0
        ? Optional.empty()
        : Optional.of("some whole slices");
  }
}
