package programs.jvms;

import dev.tracemalloc.Tracemalloc;
import java.nio.file.Path;
import programs.exact.AllocationKinds;
import programs.real.ClassHistogram;

/**
 * Allocates in every way, then keeps objects through many collections and drops half of them once
 * they are old. Writes its snapshots and the JVM's class histogram into a folder.
 */
public final class Survivors {
  private static final Link[] kept = new Link[100_000];

  @SuppressWarnings("UnusedVariable")
  private static volatile byte[] garbage;

  private Survivors() {}

  /** Its size differs with each layout of headers and pointers. */
  public record Link(Object first, Object second, long number) {}

  public static void main(String[] args) throws Throwable {
    String folder = args[0];
    AllocationKinds.main(new String[] {"frames=5", folder + "/cold", folder + "/hot", "3000"});
    Tracemalloc.clearTraces();
    for (int i = 0; i < kept.length; i++) {
      kept[i] = new Link(null, null, i); // expect: Link x 50000
      garbage = new byte[4000]; // allocated: byte[] x 100000
    }
    Tracemalloc.collect();
    for (int i = 0; i < kept.length; i += 2) {
      kept[i] = null;
    }
    Tracemalloc.takeSnapshot().dump(Path.of(folder, "old"));
    Tracemalloc.stop();
    ClassHistogram.write(Path.of(folder, "histogram"));
  }
}
