package dev.tracemalloc.internal.report;

import java.util.HexFormat;

/** Makes a name from a snapshot safe to print: it can neither steer a terminal nor end a line. */
public final class SafeText {
  private SafeText() {}

  /** Returns the text with each unsafe character as a Java escape. */
  public static String of(String text) {
    return except("", text);
  }

  /** Like {@link #of}, but leaves the allowed characters as they are. */
  static String except(String allowed, String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!isUnsafe(c) || allowed.indexOf(c) >= 0) {
        safe.append(c);
      } else if (c == '\n' || c == '\r' || c == '\t') {
        safe.append('\\').append("nrt".charAt("\n\r\t".indexOf(c)));
      } else {
        safe.append(escape(c));
      }
    }
    return safe.toString();
  }

  /** Control characters, line separators, and the marks that reorder the text around them. */
  static boolean isUnsafe(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  static String escape(char c) {
    return "\\u" + HexFormat.of().toHexDigits(c);
  }

  /** Returns how many columns of a terminal the text takes. */
  public static int width(String text) {
    return text.codePoints().map(SafeText::width).sum();
  }

  private static int width(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        (c >= 0x1100 && c <= 0x115F)
            || (c >= 0x2E80 && c <= 0xA4CF)
            || (c >= 0xAC00 && c <= 0xD7A3)
            || (c >= 0xF900 && c <= 0xFAFF)
            || (c >= 0xFF01 && c <= 0xFF60)
            || (c >= 0x1F300 && c <= 0x1FAFF)
            || (c >= 0x20000 && c <= 0x3FFFD);
    return wide ? 2 : 1;
  }
}
