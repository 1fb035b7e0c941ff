package programs.junit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;
import static programs.junit.Launch.ALLOCATES;
import static programs.junit.Launch.LEAKS;
import static programs.junit.Launch.UNCHECKED;

import dev.tracemalloc.Scope;
import dev.tracemalloc.Tracemalloc;
import dev.tracemalloc.junit.LimitAllocations;
import dev.tracemalloc.junit.LimitLeaks;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One test at a time, in each shape that JUnit has. */
class Basics {
  private final List<Object> field = new ArrayList<>(10);

  @BeforeEach
  void setUpDoesNotCount() {
    Memory.leak(200);
  }

  @AfterEach
  void tearDownMayCleanUp() {
    field.clear();
    Memory.kib(200);
  }

  @Test
  @LimitAllocations("0")
  @LimitLeaks("0")
  void empty() {}

  @Test
  @LimitAllocations("100KiB")
  void atTheLimit() {
    Memory.kib(100);
  }

  @Test
  @LimitAllocations("102399")
  @Tag(ALLOCATES)
  void oneByteOver() {
    Memory.kib(100);
  }

  @Test
  @LimitAllocations("1MiB")
  @Tag(ALLOCATES)
  void collectedGarbageCounts() {
    for (int i = 0; i < 2000; i++) {
      Memory.kib(1);
    }
    System.gc();
  }

  @Test
  @LimitLeaks("0")
  void garbageIsNoLeak() {
    Memory.kib(5000);
  }

  @Test
  @LimitLeaks("0")
  void cleanedUpAfterwards() {
    field.add(Memory.kib(100));
  }

  @Test
  @LimitLeaks("10KiB")
  @LimitAllocations("10KiB")
  @Tag(LEAKS)
  @Tag(ALLOCATES)
  void both() {
    Memory.leak(50);
  }

  @Test
  @LimitLeaks("10KiB")
  @Tag(LEAKS)
  void leaksOnAGrandchild() {
    Memory.onNewThread(() -> Memory.onNewThread(() -> Memory.leak(50)));
  }

  @Test
  @LimitAllocations("1MiB")
  @Tag(ALLOCATES)
  void allocatesInItsOwnPool() throws Exception {
    ForkJoinPool pool = new ForkJoinPool(2);
    // The first worker blocks, so only a worker that it started can allocate.
    pool.submit(() -> CompletableFuture.runAsync(() -> Memory.kib(2000), pool).join()).get();
    pool.shutdown();
  }

  @Test
  @LimitAllocations("1MiB")
  @Tag(ALLOCATES)
  void ownLabelsStillCount() {
    try (Scope label = Tracemalloc.label("inner")) {
      Memory.kib(2000);
    }
  }

  @Test
  @LimitAllocations("0")
  void pausedWorkDoesNotCount() {
    try (Scope pause = Tracemalloc.pause()) {
      Memory.kib(2000);
    }
  }

  @Test
  @LimitAllocations("0")
  @LimitLeaks("0")
  void loadingAndInitializingDoNotCount() {
    Runnable linked = () -> assertEquals(2000 * 1024 - 16, Table.DATA.length);
    linked.run();
  }

  @Test
  @LimitAllocations("1MiB")
  @Tag(ALLOCATES)
  @Timeout(value = 100, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void onTheThreadOfATimeout() {
    Memory.kib(2000);
  }

  @Test
  @LimitLeaks("0")
  @Tag("TimeoutException")
  @Timeout(
      value = 50,
      unit = TimeUnit.MILLISECONDS,
      threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void neverReturns() throws InterruptedException {
    new CountDownLatch(1).await();
  }

  @Test
  @LimitLeaks("0")
  @Tag("AssertionFailedError")
  void failsByItself() {
    Memory.leak(50);
    fail("its own failure");
  }

  @Test
  @LimitLeaks("lots")
  @Tag("ExtensionConfigurationException")
  void badSize() {}

  @Test
  @LimitLeaks("1MiB")
  @Tag(UNCHECKED)
  void clearsTheTraces() {
    Tracemalloc.clearTraces();
  }

  @RepeatedTest(3)
  @LimitAllocations("100KiB")
  void eachRepetitionAlone() {
    Memory.kib(100);
  }

  @ParameterizedTest
  @ValueSource(ints = {101, 500})
  @LimitAllocations("100KiB")
  @Tag(ALLOCATES)
  void eachArgumentAlone(int kib) {
    Memory.kib(kib);
  }

  @TestFactory
  @LimitAllocations("100KiB")
  Stream<DynamicTest> eachDynamicTestAlone() {
    return Stream.of("a", "b").map(name -> DynamicTest.dynamicTest(name, () -> Memory.kib(100)));
  }

  @TestFactory
  @LimitLeaks("10KiB")
  DynamicTest aDynamicTestThatLeaks() {
    return DynamicTest.dynamicTest(LEAKS, () -> Memory.leak(50));
  }

  @Test
  @Frugal
  @Tag(ALLOCATES)
  void composed() {
    Memory.kib(2);
  }

  @Nested
  class Subclass extends Limited {
    @Test
    @Tag(ALLOCATES)
    void inherits() {
      Memory.kib(11);
    }

    @Test
    @LimitAllocations("20KiB")
    void theMethodWins() {
      Memory.kib(11);
    }

    @Nested
    class Inner {
      @Test
      @LimitLeaks("1MiB")
      @Tag(ALLOCATES)
      void takesTheOuterLimitToo() {
        Memory.kib(11);
      }
    }
  }

  @LimitAllocations("10KiB")
  abstract static class Limited {}

  @LimitAllocations("1KiB")
  @Retention(RetentionPolicy.RUNTIME)
  @interface Frugal {}

  private static final class Table {
    static final byte[] DATA = Memory.kib(2000);
  }
}
