package programs.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** Keeps objects of many sizes, from several stacks, and drops others. */
public final class Inventory {
  private static final List<Object> KEPT = new ArrayList<>(1000);
  private static final TreeMap<String, Object> INDEX = new TreeMap<>();

  private Inventory() {}

  public static void main(String[] args) {
    for (int i = 0; i < 1000; i++) {
      KEPT.add(new byte[1008]);
      INDEX.put(Integer.toString(i % 300), nested(i % 4, i));
    }
  }

  private static int[] nested(int depth, int length) {
    return depth == 0 ? new int[length / 4] : nested(depth - 1, length);
  }
}
