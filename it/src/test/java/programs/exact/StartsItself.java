package programs.exact;

import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.nio.file.Path;

/** Starts tracing and allocates in one method, long enough for that method to be compiled. */
public final class StartsItself {
  private static final Object[] kept = new Object[600_000];

  private StartsItself() {}

  public static void main(String[] args) throws IOException {

    for (int round = 0; round < 2; round++) {
      if (round == 1) {
        Tracemalloc.start(3);
      }
      for (int i = 0; i < 200_000; i++) {
        kept[3 * i] = new int[1]; // expect: int[] x 200000
        kept[3 * i + 1] = new Object(); // expect: Object x 200000
        kept[3 * i + 2] = make();
      }
    }
    for (int i = 0; i < 100_000; i++) {
      kept[3 * i + 2] = null;
    }
    Tracemalloc.takeSnapshot().dump(Path.of(args[0]));
  }

  private static long[] make() {
    return new long[2]; // expect: long[] x 100000
  }
}
