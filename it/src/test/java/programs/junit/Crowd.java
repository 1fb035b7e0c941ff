package programs.junit;

import static programs.junit.Launch.ALLOCATES;
import static programs.junit.Launch.LEAKS;
import static programs.junit.Launch.UNCLOSED;

import dev.tracemalloc.junit.LimitAllocations;
import dev.tracemalloc.junit.LimitLeaks;
import dev.tracemalloc.junit.NoResourceLeaks;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tests on both sides of their limits, to be run in parallel beside a thread that never rests. */
class Crowd {
  private static final AtomicReferenceArray<Object> NOISE = new AtomicReferenceArray<>(256);
  private static volatile boolean noisy;
  private static Thread noise;

  @BeforeAll
  static void startNoise() {
    noisy = true;
    noise =
        new Thread(
            () -> {
              for (int i = 0; noisy; i++) {
                NOISE.set(i & 255, Memory.kib(1 + i % 8));
                if (i % 64 == 0) {
                  openBriefly();
                }
              }
            });
    noise.start();
  }

  @AfterAll
  static void stopNoise() throws InterruptedException {
    noisy = false;
    noise.join();
    Memory.KEPT.clear();
  }

  @RepeatedTest(2)
  @LimitAllocations("200KiB")
  @LimitLeaks("0")
  void atTheLimit() {
    allocateSlowly();
  }

  @RepeatedTest(2)
  @LimitAllocations("204799")
  @Tag(ALLOCATES)
  void oneByteOver() {
    allocateSlowly();
  }

  @Test
  @LimitLeaks("10KiB")
  void garbageOnItsOwnThread() {
    Memory.onNewThread(Crowd::allocateSlowly);
  }

  @Test
  @LimitLeaks("10KiB")
  @Tag(LEAKS)
  void leakOnItsOwnThread() {
    Memory.onNewThread(() -> Memory.leak(11));
  }

  @Test
  @NoResourceLeaks
  void closesItsFile() throws IOException {
    try (InputStream file = Resources.open()) {
      allocateSlowly();
    }
  }

  @Test
  @NoResourceLeaks
  @Tag(UNCLOSED)
  void leavesItsFile() {
    Memory.KEPT.add(Resources.open());
  }

  /** While it blocks, JUnit's pool starts a worker from this thread, and gives it other tests. */
  @Test
  @LimitAllocations("20KiB")
  void blocks() {
    CompletableFuture<Object> done = new CompletableFuture<>();
    done.completeOnTimeout("done", 20, TimeUnit.MILLISECONDS).join();
  }

  @RepeatedTest(8)
  void hasNoLimit() {
    allocateSlowly();
    Memory.leak(50);
  }

  private static void openBriefly() {
    try (InputStream file = Resources.open()) {
      LockSupport.parkNanos(10_000_000);
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void allocateSlowly() {
    for (int i = 0; i < 200; i++) {
      Memory.kib(1);
      if (i % 20 == 0) {
        LockSupport.parkNanos(1);
      }
    }
  }
}
