package programs.cost;

import dev.tracemalloc.Tracemalloc;
import java.util.ArrayList;
import java.util.List;

/** Keeps 80 MB in arrays of one size, and prints a snapshot's warnings. */
public final class Unseen {
  private static final List<byte[]> KEPT = new ArrayList<>();

  private Unseen() {}

  /** Takes the size, and when to allocate: "traced", "paused", or "before" the start. */
  public static void main(String[] args) {
    int size = Integer.parseInt(args[0]);
    if (args[1].equals("before")) {
      keep(size);
    }
    Tracemalloc.start();
    if (args[1].equals("paused")) {
      try (var unused = Tracemalloc.pause()) {
        keep(size);
      }
    } else if (args[1].equals("traced")) {
      keep(size);
    }
    Tracemalloc.takeSnapshot().warnings().forEach(System.out::println);
  }

  private static void keep(int size) {
    for (int i = 0; i < 80_000_000 / size; i++) {
      KEPT.add(new byte[size]);
    }
  }
}
