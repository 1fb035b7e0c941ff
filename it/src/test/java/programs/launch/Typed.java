package programs.launch;

import dev.tracemalloc.Allocator;
import dev.tracemalloc.Allocators;
import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Allocates in two classes, prints what it learns of native blocks, and writes a snapshot. */
public final class Typed {
  private static final List<Object> KEPT = new ArrayList<>();

  private static final class Other {
    static void allocate() {
      KEPT.add(new long[100]);
    }
  }

  private Typed() {}

  public static void main(String[] args) throws IOException {
    KEPT.add(new int[100]); // line: ints
    KEPT.add(new char[100]);
    Other.allocate();
    Allocator allocator = Allocators.get();
    long one = allocator.allocate(0);
    long two = allocator.reallocate(allocator.allocate(8), 0);
    System.out.println("distinct " + (one != 0 && two != 0 && one != two));
    allocator.free(one);
    allocator.free(two);
    Tracemalloc.addSizeMetric("cache", () -> 30L << 20);
    Tracemalloc.takeSnapshot().dump(Path.of(args[0]));
  }
}
