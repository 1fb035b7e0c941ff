package programs.cost;

import dev.tracemalloc.Options;
import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Allocates arrays around a sampling interval in size, and in a cycle as long as the interval. Each
 * method makes {@link #INTERVALS} intervals' worth, or in the cycle its share of that.
 */
public final class Patterns {
  public static final int INTERVALS = 8000;
  private static final int HEADER = 16;

  static volatile Object sink;
  static final Object[] kept = new Object[INTERVALS];

  private Patterns() {}

  public static void main(String[] args) throws IOException {
    int interval = Integer.parseInt(args[0]);
    Tracemalloc.start(Options.builder().sample(interval).sampler(args[2]).frames(2).build());
    for (int i = 0; i < INTERVALS * (interval / 32); i++) {
      tiny();
    }
    for (int i = 0; i < INTERVALS; i++) {
      equal(interval, i);
    }
    for (int i = 0; i < INTERVALS / 16; i++) {
      huge(interval);
    }
    // A sampler with a fixed step would meet the same one of these every time.
    for (int i = 0; i < INTERVALS; i++) {
      eighth(interval);
      rest(interval);
    }
    Tracemalloc.takeSnapshot().dump(Path.of(args[1]));
  }

  private static void tiny() {
    sink = new byte[32 - HEADER];
  }

  private static void equal(int interval, int i) {
    sink = new byte[interval - HEADER];
    kept[i] = i % 4 == 0 ? sink : null;
  }

  private static void huge(int interval) {
    sink = new byte[16 * interval - HEADER];
  }

  private static void eighth(int interval) {
    sink = new byte[interval / 8 - HEADER];
  }

  private static void rest(int interval) {
    sink = new byte[interval / 8 * 7 - HEADER];
  }
}
