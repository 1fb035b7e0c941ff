package programs.service;

import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Holds 100 MB for a moment, among much garbage, and 20 MB after the peak was reset. */
public final class Spike {
  static volatile Object garbage;

  private Spike() {}

  public static void main(String[] args) throws IOException {
    if (Boolean.getBoolean("native")) {
      Tracemalloc.track(7, 1, 500_000_000);
      Tracemalloc.untrack(7, 1);
    }
    churn(100);
    spike(100);
    churn(200);
    System.out.println(Tracemalloc.getTracedMemory().peak());
    if (args.length > 0) {
      Tracemalloc.getPeakSnapshot().orElseThrow().dump(Path.of(args[0]));
      Tracemalloc.resetPeak();
      spike(20);
      churn(20);
    }
  }

  private static void spike(int megabytes) {
    List<byte[]> local = new ArrayList<>();
    for (int i = 0; i < megabytes * 100; i++) {
      local.add(new byte[10_000 - 16]);
      garbage = new long[100];
    }
    garbage = local.size();
  }

  private static void churn(int megabytes) {
    for (int i = 0; i < megabytes * 16; i++) {
      garbage = new long[8190];
    }
  }
}
