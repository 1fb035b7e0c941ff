package programs.hosts;

import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Traces itself into the file that it is given. It is run in many kinds of host. */
public final class Guest {
  private static final List<Object> kept = new ArrayList<>(1000);

  private Guest() {}

  public static void main(String[] args) throws IOException {
    Tracemalloc.start(5);
    for (int i = 0; i < 100; i++) {
      kept.add(new byte[1000]); // expect: byte[] x 100
      kept.add(new ArrayList<>(3)); // expect: ArrayList x 100, Object[] x 100
      kept.add(new long[i]); // expect: nothing
      kept.remove(kept.size() - 1);
    }
    Tracemalloc.takeSnapshot().dump(Path.of(args[0]));
  }
}
