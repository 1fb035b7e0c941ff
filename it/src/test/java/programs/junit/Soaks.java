package programs.junit;

import static dev.tracemalloc.junit.MemoryAssertions.assertNoGrowth;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static programs.junit.Launch.GROWS;

import dev.tracemalloc.junit.LimitLeaks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Work that only seems to grow, and leaks that are easy to miss. */
class Soaks {
  private final List<Object> kept = new ArrayList<>();
  private final Map<Object, byte[]> weak = new WeakHashMap<>();
  private final List<ExecutorService> pools = new ArrayList<>();
  private int calls;

  @AfterEach
  void cleanUp() {
    kept.clear();
    pools.forEach(ExecutorService::shutdown);
  }

  @Test
  void garbage() {
    assertNoGrowth(() -> String.format("%s of %s", calls++, List.of(Memory.kib(4))));
  }

  @Test
  void aLargeCacheThatFillsOnFirstUse() {
    assertNoGrowth(
        () -> {
          if (calls++ == 2) {
            kept.add(Memory.kib(80_000));
          }
        });
  }

  @Test
  void aBoundedCacheThatTurnsOver() {
    assertNoGrowth(new Lru(20_000)::miss);
  }

  @Test
  void aCacheOfRandomKeys() {
    Map<Integer, byte[]> cache = new HashMap<>();
    Random random = new Random(1);
    assertNoGrowth(() -> cache.computeIfAbsent(random.nextInt(5000), key -> new byte[100]));
  }

  @Test
  void aWeakMap() {
    assertNoGrowth(() -> weak.put(new Object(), new byte[8]));
  }

  @Test
  void directBuffersThatACleanerFrees() {
    assertNoGrowth(() -> ByteBuffer.allocateDirect(1000).clear());
  }

  @Test
  void threadsThatEnd() {
    assertNoGrowth(() -> Memory.onNewThread(() -> Memory.kib(1)));
  }

  @Test
  void aBufferThatIsFlushed() {
    assertNoGrowth(
        () -> {
          kept.add(Memory.kib(1));
          if (kept.size() == 700) {
            kept.clear();
          }
        });
  }

  @Test
  @LimitLeaks("10KiB")
  void besideAnAnnotation() {
    assertNoGrowth(() -> Memory.kib(1));
  }

  @Test
  void theWorksOwnExceptionComesThrough() {
    assertThrows(
        IOException.class,
        () ->
            assertNoGrowth(
                () -> {
                  throw new IOException();
                }));
  }

  @Test
  @Tag(GROWS)
  void oneSmallObjectInAHundredCalls() {
    assertNoGrowth(
        () -> {
          if (calls++ % 100 == 0) {
            kept.add(new Object());
          }
        });
  }

  @Test
  @Tag(GROWS)
  void oneArrayThatDoubles() {
    StringBuilder log = new StringBuilder();
    assertNoGrowth(() -> log.append('.'));
  }

  @Test
  @Tag(GROWS)
  void aSmallLeakBesideAFullCache() {
    Lru cache = new Lru(100);
    assertNoGrowth(
        () -> {
          cache.miss();
          kept.add(new Object());
        });
  }

  @Test
  @Tag(GROWS)
  void aSmallLeakBesideAWeakMap() {
    assertNoGrowth(
        () -> {
          weak.put(new Object(), new byte[100]);
          kept.add(new Object());
        });
  }

  @Test
  @Tag(GROWS)
  void aLeakThatWouldFillTheHeap() {
    assertNoGrowth(() -> kept.add(Memory.kib(1000)));
  }

  @Test
  @Tag(GROWS)
  void nativeMemory() {
    assertNoGrowth(() -> kept.add(ByteBuffer.allocateDirect(100_000)));
  }

  @Test
  @Tag(GROWS)
  void poolsThatAreNeverShutDown() {
    assertNoGrowth(
        () -> {
          pools.add(Executors.newSingleThreadExecutor());
          pools.get(calls++).submit(() -> {}).get();
        });
  }
}
