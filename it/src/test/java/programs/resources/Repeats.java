package programs.resources;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;

/** Leaks a file a number of times, then exits with a status, or returns if there is none. */
public final class Repeats {
  private static final List<Object> kept = new ArrayList<>();

  private Repeats() {}

  public static void main(String[] args) throws Exception {
    int times = Integer.parseInt(args[1]);
    for (int i = 0; i < times; i++) {
      kept.add(new FileInputStream(args[0])); // warns: FileInputStream
      if (i == 2 && args[2].equals("cleaner")) {
        kept.clear();
        System.gc();
        System.in.read();
      }
    }
    if (args[2].equals("cleaner")) {
      failInCleaner();
    } else if (!args[2].equals("return")) {
      System.exit(Integer.parseInt(args[2]));
    }
  }

  private static void failInCleaner() throws InterruptedException, IOException {
    Cleaner cleaner = Cleaner.create();
    try {
      cleaner.register(kept, () -> close("called directly")).clean();
    } catch (UncheckedIOException expected) {
      System.out.println(expected.getCause().getMessage());
    }
    CountDownLatch later = new CountDownLatch(1);
    cleaner.register(new Object(), () -> close("the disk is gone"));
    System.gc();
    System.in.read();
    cleaner.register(new Object(), later::countDown);
    System.gc();
    later.await();
  }

  private static void close(String message) {
    throw new UncheckedIOException(new IOException(message));
  }
}
