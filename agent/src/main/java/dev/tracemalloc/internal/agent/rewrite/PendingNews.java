package dev.tracemalloc.internal.agent.rewrite;

import java.util.ArrayList;
import java.util.List;

/**
 * Pairs each constructor call with its {@code new}, by their order in the code. Unusual bytecode
 * can fool it, so only line numbers, and classes too old for stack maps, rely on it.
 */
final class PendingNews {
  static final int NONE = -1;

  private final List<String> types = new ArrayList<>(0);
  private final List<Integer> lines = new ArrayList<>(0);

  void push(String type, int line) {
    types.add(type);
    lines.add(line);
  }

  /** The line of the latest {@code new} of this type that is still unconstructed, or NONE. */
  int pop(String type) {
    int index = types.lastIndexOf(type);
    if (index < 0) {
      return NONE;
    }
    types.remove(index);
    return lines.remove(index);
  }
}
