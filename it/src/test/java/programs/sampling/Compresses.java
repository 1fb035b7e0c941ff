package programs.sampling;

import dev.tracemalloc.Tracemalloc;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.zip.Deflater;

/**
 * Takes snapshots while two threads are inside zlib, and prints how many say that they collected.
 */
public final class Compresses {
  public static final int SNAPSHOTS = 5;

  private Compresses() {}

  public static void main(String[] args) throws InterruptedException {
    CountDownLatch busy = new CountDownLatch(2);
    for (int i = 0; i < 2; i++) {
      Thread thread = new Thread(() -> compress(busy));
      thread.setDaemon(true);
      thread.start();
    }
    busy.await();
    int collected = 0;
    for (int i = 0; i < SNAPSHOTS; i++) {
      collected += Tracemalloc.takeSnapshot().collected() ? 1 : 0;
    }
    System.out.println(collected);
  }

  private static void compress(CountDownLatch busy) {
    byte[] noise = new byte[1 << 20];
    byte[] packed = new byte[2 << 20];
    new Random(1).nextBytes(noise);
    Deflater deflater = new Deflater();
    while (true) {
      deflater.setInput(noise);
      deflater.deflate(packed);
      busy.countDown();
    }
  }
}
