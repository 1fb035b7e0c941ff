package dev.tracemalloc.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds the options in a text as people type it. A comma ends a value, and so does a semicolon or a
 * blank before another option. Quotes that no shell has removed may stand around a value, an option
 * or the whole text.
 */
final class OptionScanner {
  private static final String OPENING = "\"'\u201c\u2018";
  private static final String CLOSING = "\"'\u201d\u2019";
  // What editors and web pages leave in a text, and isWhitespace does not know.
  private static final String UNSEEN = "\ufeff\u00a0\u200b";

  private final String text;
  private final List<Map.Entry<Option, String>> entries = new ArrayList<>();
  private int at;

  private OptionScanner(String text) {
    this.text = text;
  }

  static List<Map.Entry<Option, String>> scan(String text) {
    OptionScanner scanner = new OptionScanner(text);
    while (scanner.skipSeparators()) {
      scanner.item();
    }
    return scanner.entries;
  }

  /** Returns the text without the blanks and the quotes around it. */
  static String unquoted(String text) {
    String bare = strip(text);
    int quote = bare.length() < 2 ? -1 : OPENING.indexOf(bare.charAt(0));
    boolean quoted = quote >= 0 && bare.charAt(bare.length() - 1) == CLOSING.charAt(quote);
    return quoted ? strip(bare.substring(1, bare.length() - 1)) : bare;
  }

  /** Returns whether a value would be read as something else, even with its commas escaped. */
  static boolean needsQuotes(String value) {
    OptionScanner scanner = new OptionScanner(value.replace(",", "\\,"));
    return scanner.atQuote() || !scanner.plain().equals(value);
  }

  private void item() {
    if (atQuote()) {
      entries.addAll(scan(quoted()));
      return;
    }
    int digit = text.startsWith("-", at) && at + 1 < text.length() ? at + 1 : at;
    if (Character.isDigit(text.charAt(digit))) {
      add(Option.FRAMES, plain());
      return;
    }
    int end = nameEnd(at);
    String name = text.substring(at, Math.max(end, at + 1));
    Option option = Option.named(name).orElse(null);
    if (option == null) {
      throw Option.unknown(name);
    }
    at = afterBlanks(end);
    if (text.startsWith("=", at)) {
      int start = afterBlanks(++at);
      at = isQuote(start) ? start : at;
      add(option, atQuote() ? quoted() : plain());
    } else if (at > end && !option.isFlag() && at < text.length() && text.charAt(at) != ',') {
      throw new IllegalArgumentException(option.text() + " needs '=' before its value");
    } else {
      add(option, "");
    }
  }

  private void add(Option option, String value) {
    if (text.startsWith(",", at) && at > 0 && !isBlank(text.charAt(at - 1))) {
      DigitCommas.refuseIfInNumber(option, value, text.substring(at + 1, nameEnd(at + 1)));
    }
    entries.add(Map.entry(option, value));
  }

  private String plain() {
    StringBuilder value = new StringBuilder();
    for (; at < text.length() && !endsValue(); at++) {
      value.append(text.charAt(text.startsWith("\\,", at) ? ++at : at));
    }
    return strip(value.toString());
  }

  /** Inside quotes, a quote is written twice. */
  private String quoted() {
    int start = at;
    char closing = CLOSING.charAt(OPENING.indexOf(text.charAt(at++)));
    StringBuilder value = new StringBuilder();
    for (; at < text.length(); at++) {
      if (text.charAt(at) == closing && (++at == text.length() || text.charAt(at) != closing)) {
        if (at == text.length() || isSeparator(text.charAt(at))) {
          return value.toString();
        }
        break;
      }
      value.append(text.charAt(at));
    }
    throw new IllegalArgumentException(
        OptionText.printable(text.substring(start)) + ": put quotes around a whole value, or none");
  }

  private boolean endsValue() {
    char c = text.charAt(at);
    if (c == ',' || !isSeparator(c)) {
      return c == ',';
    }
    int start = afterBlanks(at + 1);
    int end = nameEnd(start);
    Optional<Option> next = Option.named(text.substring(start, end));
    boolean assigned = text.startsWith("=", afterBlanks(end));
    // After a semicolon, a misspelt name must be refused and not become part of a file's name.
    return (c == ';' && (assigned || start == text.length()))
        || (next.isPresent() && (assigned || next.get().isFlag()));
  }

  private int nameEnd(int from) {
    int end = from;
    while (end < text.length() && text.charAt(end) != '=' && !isSeparator(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private boolean skipSeparators() {
    while (at < text.length() && isSeparator(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }

  private int afterBlanks(int from) {
    int end = from;
    while (end < text.length() && isBlank(text.charAt(end))) {
      end++;
    }
    return end;
  }

  private boolean atQuote() {
    return isQuote(at);
  }

  private boolean isQuote(int index) {
    return index < text.length() && OPENING.indexOf(text.charAt(index)) >= 0;
  }

  private static String strip(String value) {
    int start = new OptionScanner(value).afterBlanks(0);
    int end = value.length();
    while (end > start && isBlank(value.charAt(end - 1))) {
      end--;
    }
    return value.substring(start, end);
  }

  private static boolean isSeparator(char c) {
    return c == ',' || c == ';' || isBlank(c);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c) || UNSEEN.indexOf(c) >= 0;
  }
}
