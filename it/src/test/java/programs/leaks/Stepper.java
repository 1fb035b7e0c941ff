package programs.leaks;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;

/** Works until its input ends, beside a full cache. With the argument "leak" it also leaks. */
public final class Stepper {
  private static final Queue<long[]> RECENT = new ArrayDeque<>();
  private static final List<byte[]> KEPT = new ArrayList<>();
  private static volatile boolean ended;

  private Stepper() {}

  public static void main(String[] args) throws InterruptedException {
    while (RECENT.size() < 1000) {
      RECENT.add(new long[100]);
    }
    new Thread(Stepper::awaitEnd).start();
    System.out.println("ready");
    long start = System.nanoTime();
    while (!ended) {
      RECENT.add(new long[100]);
      RECENT.remove();
      // By the clock, so that a busy machine does not bend the curve.
      while (args[0].equals("leak") && KEPT.size() < (System.nanoTime() - start) / 200_000_000) {
        keep();
      }
      Thread.sleep(5);
    }
    System.out.println("kept " + KEPT.size());
  }

  private static void keep() {
    KEPT.add(new byte[200_000]); // cause
  }

  private static void awaitEnd() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    ended = true;
  }
}
