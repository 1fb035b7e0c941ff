package dev.tracemalloc.internal.options;

/**
 * A comma between digits. It may be part of a number, or be followed by a bare number of frames:
 * {@code sample=524,288} is the one, and {@code sample=524288,25} the other.
 */
final class DigitCommas {
  private static final int GROUP = 3;

  private DigitCommas() {}

  /** Throws IllegalArgumentException if what follows a value and a comma may belong to it. */
  static void refuseIfInNumber(Option option, String value, String next) {
    int digits = leadingDigits(next);
    if (!option.isNumeric() || digits == 0 || value.isEmpty()) {
      return;
    } else if (leadingDigits(value) < value.length()) {
      return;
    }
    boolean hasUnit = digits < next.length();
    boolean grouped = digits == GROUP && value.length() <= GROUP;
    boolean small = digits == 1 || (value.length() == 1 && value.charAt(0) <= '2');
    if (grouped || hasUnit || next.startsWith("0") || (option.takesFractions() && small)) {
      String start = option.text() + "=" + value;
      throw new IllegalArgumentException(
          OptionText.printable(
              (start + "," + next + " is unclear, since a comma separates options; write ")
                  + (start + (grouped ? "" : ".") + next)
                  + (hasUnit ? "" : " or " + start + ",frames=" + next)));
    }
  }

  private static int leadingDigits(String text) {
    int count = 0;
    while (count < text.length() && Character.isDigit(text.charAt(count))) {
      count++;
    }
    return count;
  }
}
