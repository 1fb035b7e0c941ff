package dev.tracemalloc.internal.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A pattern of Python's {@code fnmatch.fnmatchcase}. Every string is a valid pattern. A match takes
 * at most the pattern's length times the text's, and allocates nothing.
 */
public final class Glob {
  private final String pattern;
  private final Step[] steps;

  private Glob(String pattern, Step[] steps) {
    this.pattern = pattern;
    this.steps = steps;
  }

  public static Glob compile(String pattern) {
    int[] chars = new int[pattern.codePointCount(0, pattern.length())];
    for (int i = 0, at = 0; i < chars.length; at += Character.charCount(chars[i++])) {
      chars[i] = pattern.codePointAt(at);
    }
    List<Step> steps = new ArrayList<>();
    int at = 0;
    while (at < chars.length) {
      int c = chars[at++];
      int close = c == '[' ? closingBracket(chars, at) : -1;
      if (close >= 0) {
        steps.add(set(chars, at, close));
        at = close + 1;
      } else if (c == '*' || c == '?') {
        steps.add(new Step(c == '*', true, new int[0]));
      } else {
        steps.add(new Step(false, false, new int[] {c, c}));
      }
    }
    return new Glob(pattern, steps.toArray(new Step[0]));
  }

  /** Returns whether a pattern has no wildcard, and so matches only itself. */
  public static boolean isLiteral(String pattern) {
    return pattern.indexOf('*') < 0 && pattern.indexOf('?') < 0 && pattern.indexOf('[') < 0;
  }

  /** Returns whether the pattern matches the whole text. */
  public boolean matches(String text) {
    // Only the latest star is ever retried: it can take whatever an earlier one could have.
    int step = 0;
    int at = 0;
    int afterStar = -1;
    int starEnd = 0;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (step < steps.length && steps[step].star) {
        afterStar = ++step;
        starEnd = at;
        if (step == steps.length) {
          return true;
        }
      } else if (step < steps.length && steps[step].accepts(c)) {
        step++;
        at += Character.charCount(c);
      } else if (afterStar >= 0) {
        starEnd += Character.charCount(text.codePointAt(starEnd));
        at = starEnd;
        step = afterStar;
      } else {
        return false;
      }
    }
    while (step < steps.length && steps[step].star) {
      step++;
    }
    return step == steps.length;
  }

  /** Returns the pattern. */
  @Override
  public String toString() {
    return pattern;
  }

  // A set is never empty, so a ']' that comes first is a member.
  private static int closingBracket(int[] chars, int start) {
    int first = start < chars.length && chars[start] == '!' ? start + 1 : start;
    for (int i = first + 1; i < chars.length; i++) {
      if (chars[i] == ']') {
        return i;
      }
    }
    return -1;
  }

  private static Step set(int[] chars, int start, int end) {
    boolean negated = chars[start] == '!';
    int[] ranges = new int[2 * (end - start)];
    int length = 0;
    int at = negated ? start + 1 : start;
    while (at < end) {
      boolean range = at + 2 < end && chars[at + 1] == '-';
      ranges[length++] = chars[at];
      ranges[length++] = chars[range ? at + 2 : at];
      at += range ? 3 : 1;
    }
    return new Step(false, negated, Arrays.copyOf(ranges, length));
  }

  /** A star, or one character inside or outside some ranges, given as pairs of first and last. */
  private static final class Step {
    final boolean star;
    private final boolean negated;
    private final int[] ranges;

    Step(boolean star, boolean negated, int[] ranges) {
      this.star = star;
      this.negated = negated;
      this.ranges = ranges;
    }

    boolean accepts(int c) {
      for (int i = 0; i < ranges.length; i += 2) {
        if (ranges[i] <= c && c <= ranges[i + 1]) {
          return !negated;
        }
      }
      return negated;
    }
  }
}
