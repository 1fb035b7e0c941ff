package programs.cost;

import dev.tracemalloc.Options;
import dev.tracemalloc.Tracemalloc;
import java.nio.file.Path;
import programs.real.ClassHistogram;

/** Keeps some small arrays, drops others, and writes a snapshot; around it, class histograms. */
public final class Hoard {
  public static final int SIZE = 32;
  private static final int ROW = 1000;

  static volatile Object sink;
  static Object[][] kept;

  private Hoard() {}

  /** Takes the options, the numbers to keep and to drop, the file, and maybe two more. */
  public static void main(String[] args) throws Exception {
    int rows = Integer.parseInt(args[1]) / ROW;
    int dropped = Integer.parseInt(args[2]);
    kept = new Object[rows][ROW];
    Tracemalloc.start(Options.parse(args[0]));
    histogram(args, 4);
    for (Object[] row : kept) {
      for (int i = 0; i < ROW; i++) {
        row[i] = new long[2];
      }
    }
    for (int i = 0; i < dropped; i++) {
      sink = new int[2];
    }
    histogram(args, 5);
    Tracemalloc.takeSnapshot().dump(Path.of(args[3]));
  }

  @SuppressWarnings("try")
  private static void histogram(String[] args, int index) throws Exception {
    if (index < args.length) {
      try (var paused = Tracemalloc.pause()) {
        ClassHistogram.write(Path.of(args[index]));
        var unused = Tracemalloc.collect();
        System.out.println(Tracemalloc.getTracemallocMemory());
        ClassHistogram.write(Path.of(args[index]));
      }
    }
  }
}
