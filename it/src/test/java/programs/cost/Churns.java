package programs.cost;

import dev.tracemalloc.Tracemalloc;
import java.util.Arrays;

/** Keeps a few small objects while it makes large garbage, and prints the snapshot's warnings. */
public final class Churns {
  private static final Object[] KEPT = new Object[300_000];

  @SuppressWarnings("UnusedVariable")
  private static volatile byte[] garbage;

  private Churns() {}

  public static void main(String[] args) {
    Arrays.setAll(KEPT, i -> new Object());
    for (int i = 0; i < 200_000; i++) {
      garbage = new byte[40_000];
    }
    System.out.println(Tracemalloc.takeSnapshot().warnings());
  }
}
