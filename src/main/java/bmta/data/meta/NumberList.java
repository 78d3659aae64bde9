package bmta.data.meta;

import bmta.core.runtime.Messages;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Numbers as an image's properties keep them. */
public final class NumberList {
  private NumberList() {}

  /** With commas between them, and all their digits. */
  public static String format(double[] numbers) {
    return Arrays.stream(numbers).mapToObj(Messages::number).collect(Collectors.joining(","));
  }

  /** None if the text is empty or damaged. */
  static double[] parse(String text) {
    try {
      return Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      return new double[0];
    }
  }
}
