package programs.junit;

import static programs.junit.Launch.ALLOCATES;
import static programs.junit.Launch.UNCHECKED;

import dev.tracemalloc.Tracemalloc;
import dev.tracemalloc.junit.LimitAllocations;
import dev.tracemalloc.junit.LimitLeaks;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Keeps more objects than a small {@code max-memory} has traces for. */
class Thinned {
  @Test
  @LimitLeaks("1GiB")
  @Tag(UNCHECKED)
  void seemsWithinTheLimit() {
    fill();
  }

  @Test
  @LimitAllocations("1MiB")
  @Tag(ALLOCATES)
  @Tag("estimated")
  void seemsOverTheLimit() {
    fill();
  }

  private static void fill() {
    for (int i = 0; i < 200_000; i++) {
      Memory.KEPT.add(new Object());
    }
    Tracemalloc.collect();
  }
}
