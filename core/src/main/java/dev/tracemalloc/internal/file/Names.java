package dev.tracemalloc.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.Map;

/** Keeps one copy of each string, so that comparing equal ones is quick however long they are. */
final class Names {
  private final Map<String, String> known = new HashMap<>();
  private final ReadBudget budget;

  Names(ReadBudget budget) {
    this.budget = budget;
  }

  String decode(byte[] utf8) throws FormatException {
    String name = new String(utf8, UTF_8);
    String earlier = known.putIfAbsent(name, name);
    budget.spend(earlier == null ? 96 + 2L * utf8.length : 0);
    return earlier == null ? name : earlier;
  }
}
