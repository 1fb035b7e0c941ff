package programs.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;

/** Allocates through classes of the JDK that are loaded before any agent. */
public final class UsesTheJdk {
  public static final int CAPACITY = 100_000;

  private static final List<Object> KEPT = new ArrayList<>(10);

  private UsesTheJdk() {}

  public static void main(String[] args) throws InterruptedException {
    ArrayList<String> list = new ArrayList<>(List.of("one"));
    KEPT.add(list.clone()); // expect: ArrayList x 1, Object[] x 1

    // A method reference leaves no frame, so the trace names the JDK's own line.
    FutureTask<Object> task = new FutureTask<>(new StringBuilder("x".repeat(CAPACITY))::toString);
    Thread thread = new Thread(task);
    thread.start();
    thread.join();
    KEPT.add(task);
  }
}
