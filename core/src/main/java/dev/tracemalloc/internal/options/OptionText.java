package dev.tracemalloc.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Reads and writes {@code name=value,flag,...}. */
public final class OptionText {
  private OptionText() {}

  /** Splits the text into options and their unchecked values. A flag's value is empty. */
  public static List<Map.Entry<Option, String>> parse(String text) {
    List<Map.Entry<Option, String>> entries = new ArrayList<>();
    StringBuilder item = new StringBuilder();
    for (int i = 0; i <= text.length(); i++) {
      if (text.startsWith("\\,", i)) {
        item.append(text.charAt(++i));
      } else if (i < text.length() && text.charAt(i) != ',') {
        item.append(text.charAt(i));
      } else {
        if (!item.toString().isBlank()) {
          entries.add(entryOf(item.toString().strip()));
        }
        item.setLength(0);
      }
    }
    return entries;
  }

  public static String format(Map<Option, List<String>> values) {
    StringJoiner text = new StringJoiner(",");
    for (Map.Entry<Option, List<String>> entry : values.entrySet()) {
      for (String value : entry.getValue()) {
        // A space, which parse strips, keeps a final backslash from escaping the next comma.
        String escaped = value.replace(",", "\\,").concat(value.endsWith("\\") ? " " : "");
        text.add(entry.getKey().text().concat(value.isEmpty() ? "" : "=").concat(escaped));
      }
    }
    return text.toString();
  }

  /** Keeps an error message on one line, and off the terminal's controls. */
  static String printable(String value) {
    return value.replaceAll("\\p{Cc}", "?");
  }

  private static Map.Entry<Option, String> entryOf(String item) {
    int equals = item.indexOf('=');
    if (equals < 0
        && Character.isDigit(item.charAt(item.startsWith("-") && item.length() > 1 ? 1 : 0))) {
      return Map.entry(Option.FRAMES, item);
    }
    String name = equals < 0 ? item : item.substring(0, equals).strip();
    StringJoiner known = new StringJoiner(", ");
    for (Option option : Option.values()) {
      if (option.text().equals(name)) {
        return Map.entry(option, equals < 0 ? "" : item.substring(equals + 1).strip());
      } else if (option != Option.DEFAULT_FRAMES) {
        known.add(option.text());
      }
    }
    throw new IllegalArgumentException("unknown option \"" + printable(name) + "\"; use " + known);
  }
}
