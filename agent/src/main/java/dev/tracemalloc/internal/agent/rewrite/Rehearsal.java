package dev.tracemalloc.internal.agent.rewrite;

import java.util.List;
import java.util.function.Supplier;

/** Never runs. Rewriting it takes the rewriter through its paths, and so loads what they need. */
@SuppressWarnings({"unused", "UnnecessaryStringBuilder"})
final class Rehearsal extends Exception implements Cloneable {
  private static final long serialVersionUID = 1;
  private static final int[][] GRID = new int[2][2];

  Rehearsal(long size, double share) {
    this(size > share ? new StringBuilder().append(size).toString() : "");
  }

  private Rehearsal(String text) {
    super(text);
  }

  @Override
  public Object clone() {
    try {
      Supplier<Object> later = Object::new;
      for (int i = 0; i < GRID.length; i++) {
        switch (i) {
          case 0, 1, 2 -> GRID[i] = GRID[0].clone();
          default -> GRID[i] = new int[Integer.valueOf(i).hashCode()];
        }
      }
      return later.get() == null ? List.of(1.5, 2L, 3f, String.class) : super.clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException(e);
    }
  }
}
