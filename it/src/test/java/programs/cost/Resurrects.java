package programs.cost;

import dev.tracemalloc.Options;
import dev.tracemalloc.Tracemalloc;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets a finalizer alone reach many traced objects and bring them back, then prints how many still
 * have their traces. The argument says when the finalizer's object is made.
 */
public final class Resurrects {
  public static final int PARTS = 10_000;

  private static final CountDownLatch FINALIZED = new CountDownLatch(1);
  private static volatile Object[] rescued;

  private Resurrects() {}

  private static final class Holder {
    Object[] parts;

    @Override
    @SuppressWarnings({"deprecation", "removal", "Finalize"})
    protected void finalize() {
      rescued = parts;
      FINALIZED.countDown();
    }
  }

  public static void main(String[] args) throws InterruptedException {
    abandon(args[0]);
    do {
      System.gc();
    } while (!FINALIZED.await(50, TimeUnit.MILLISECONDS));
    System.out.println(
        Arrays.stream(rescued).filter(p -> Tracemalloc.getObjectTraceback(p).isPresent()).count());
  }

  private static void abandon(String when) {
    Holder holder = when.equals("before-start") ? new Holder() : null;
    Tracemalloc.start(Options.parse("tune"));
    Object[] parts = new Object[PARTS];
    Arrays.setAll(parts, i -> new int[1]);
    if (when.equals("paused")) {
      try (var unused = Tracemalloc.pause()) {
        holder = new Holder();
      }
    } else if (when.equals("last")) {
      holder = new Holder();
    }
    holder.parts = parts;
  }
}
