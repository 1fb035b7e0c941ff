package programs.own;

import dev.tracemalloc.Scope;
import dev.tracemalloc.Tracemalloc;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Allocates in rounds, and labels each with the time on its own clock. */
public final class Ages {
  private static final List<byte[]> KEPT = new ArrayList<>();

  private Ages() {}

  public static void main(String[] args) throws Exception {
    for (int round = 0; round < 8; round++) {
      Scope label = Tracemalloc.label(Long.toString(System.currentTimeMillis()));
      for (int i = 0; i < 200; i++) {
        KEPT.add(new byte[64]);
      }
      label.close();
      // Collections make the tracer pack its chunks. The passing of time is what is tested.
      System.gc();
      Thread.sleep(400);
    }
    Tracemalloc.takeSnapshot().dump(Path.of(args[0]));
  }
}
