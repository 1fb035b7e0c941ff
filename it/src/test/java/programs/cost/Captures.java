package programs.cost;

import dev.tracemalloc.Options;
import dev.tracemalloc.Scope;
import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Allocates here and {@link Elsewhere}, once for each set of options. */
public final class Captures {
  static final Object[] kept = new Object[8];

  private Captures() {}

  /** Takes a folder, then sets of options. Each snapshot is named for its position. */
  public static void main(String[] args) throws IOException, InterruptedException {
    allocate();
    for (int i = 1; i < args.length; i++) {
      Tracemalloc.start(Options.parse(args[i]));
      allocate();
      Tracemalloc.takeSnapshot().dump(Path.of(args[0], Integer.toString(i)));
      Tracemalloc.stop();
    }
  }

  @SuppressWarnings("try")
  private static void allocate() throws InterruptedException {
    kept[0] = new int[4];
    kept[1] = new long[126];
    kept[2] = new double[20_000];
    kept[3] = Elsewhere.make();
    List<Object> list = new ArrayList<>(500);
    kept[4] = list;
    kept[5] = new short[4];
    try (Scope outer = Tracemalloc.pause()) {
      Tracemalloc.pause().close();
      kept[5] = new float[4];
      Thread other = new Thread(Captures::onAnotherThread);
      other.start();
      other.join();
    }
  }

  private static void onAnotherThread() {
    kept[6] = new boolean[4];
  }
}
