package programs.sampling;

import dev.tracemalloc.Scope;
import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Allocates {@link #BYTES} in arrays of each size, alone and then with as much in small arrays
 * between them. Each part has a label.
 */
public final class Mixes {
  public static final int BYTES = 128 << 20;
  public static final int SMALL = 208;
  public static final List<Integer> ALONE = List.of(16, 1024, 100_000, 600_000, 4 << 20);
  public static final List<Integer> MIXED = List.of(20 * SMALL, 500 * SMALL, 1500 * SMALL);

  static volatile Object sink;

  private Mixes() {}

  public static void main(String[] args) throws IOException {
    for (int size : ALONE) {
      allocate("alone " + size, size, 0);
    }
    for (int size : MIXED) {
      allocate("mixed " + size, size, size / SMALL);
    }
    Tracemalloc.takeSnapshot().dump(Path.of(args[0]));
  }

  private static void allocate(String label, int size, int between) {
    try (Scope unused = Tracemalloc.label(label)) {
      for (int i = 0; i < BYTES / size; i++) {
        sink = new byte[size - 16];
        small(between);
      }
    }
  }

  private static void small(int count) {
    for (int i = 0; i < count; i++) {
      sink = new byte[SMALL - 16];
    }
  }
}
