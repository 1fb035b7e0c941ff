package dev.tracemalloc.junit;

import dev.tracemalloc.junit.internal.Soak;
import java.util.Objects;
import java.util.OptionalInt;
import org.junit.jupiter.api.function.Executable;

/** Assertions on memory. The {@linkplain dev.tracemalloc.junit package} says what counts. */
public final class MemoryAssertions {
  private MemoryAssertions() {}

  /**
   * Asserts that what some work keeps in memory stops growing, however often it runs. Caches that
   * fill on first use pass, and so do bounded ones that fill in the first half of the repetitions.
   *
   * <p>Work that keeps nothing runs about a thousand times, or fewer if it is slow. Work that keeps
   * more runs until it stops doing so, for up to 262,144 repetitions or a minute. An exception from
   * the work is thrown as it is, checked or not.
   *
   * @throws AssertionError with the lines that leak, and what holds their objects
   */
  public static void assertNoGrowth(Executable work) {
    soak(OptionalInt.empty(), work);
  }

  /**
   * The same with a number of repetitions, however long they take. Choose it for a very large
   * cache, or for a leak that few repetitions cause.
   *
   * @param repetitions from 16 to 2<sup>30</sup>; it is rounded up to a power of two
   */
  public static void assertNoGrowth(int repetitions, Executable work) {
    if (repetitions < 16 || repetitions > 1 << 30) {
      throw new IllegalArgumentException(
          repetitions + " repetitions are out of range; use 16 to " + (1 << 30));
    }
    soak(OptionalInt.of(repetitions), work);
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void soak(OptionalInt repetitions, Executable work)
      throws T {
    try {
      Soak.run(repetitions, Objects.requireNonNull(work, "work"));
    } catch (Throwable thrown) {
      // As in JUnit's own assertions, so that a test need not declare what its work throws.
      throw (T) thrown;
    }
  }
}
