package dev.tracemalloc.internal.text;

/** Python's order of strings. Java's own puts an emoji before U+FFFD, as it compares UTF-16. */
public final class CodePoints {
  private CodePoints() {}

  public static int compare(String a, String b) {
    if (a.equals(b)) {
      return 0;
    }
    int shared = Math.min(a.length(), b.length());
    for (int i = 0; i < shared; i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return Integer.compare(rank(a.charAt(i)), rank(b.charAt(i)));
      }
    }
    return Integer.compare(a.length(), b.length());
  }

  private static int rank(char c) {
    return Character.isSurrogate(c) ? c + 0x10000 : c;
  }
}
