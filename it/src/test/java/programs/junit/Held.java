package programs.junit;

import static dev.tracemalloc.junit.MemoryAssertions.assertNoGrowth;
import static programs.junit.Launch.GROWS;
import static programs.junit.Launch.LEAKS;

import dev.tracemalloc.junit.LimitLeaks;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Leaks whose holders are known. */
class Held {
  private static final List<byte[]> FIRST = new ArrayList<>();
  private static final List<byte[]> SECOND = new ArrayList<>();
  private static final List<byte[]> THIRD = new ArrayList<>();

  @Test
  @LimitLeaks("10KiB")
  @Tag(LEAKS)
  void leaksInTwoPlaces() {
    FIRST.add(new byte[50_000]);
    SECOND.add(new byte[30_000]);
  }

  @Test
  @Tag(GROWS)
  void grows() {
    assertNoGrowth(
        64,
        () -> {
          THIRD.add(new byte[984]);
        });
  }
}
