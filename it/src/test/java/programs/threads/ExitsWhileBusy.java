package programs.threads;

import java.util.concurrent.CountDownLatch;

/** Calls System.exit on two threads at once, while two more allocate. */
public final class ExitsWhileBusy {
  private static final Object[] kept = new Object[1002];

  private ExitsWhileBusy() {}

  public static void main(String[] args) throws InterruptedException {
    for (int i = 2; i < kept.length; i++) {
      kept[i] = new int[i]; // expect: int[] x 1000
    }
    CountDownLatch busy = new CountDownLatch(100_000);
    var unused =
        Crew.repeat(
            2,
            member -> {
              kept[member] = new byte[100];
              busy.countDown();
            });
    busy.await();
    Crew.run(2, member -> System.exit(0));
  }
}
