package programs.junit;

import static dev.tracemalloc.junit.MemoryAssertions.assertNoGrowth;
import static programs.junit.Launch.GROWS;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A soak on each side of the line, to be run again and again beside {@link Crowd}. */
class CrowdedSoaks {
  @Test
  void aCacheFills() {
    assertNoGrowth(new Lru(200)::miss);
  }

  @Test
  @Tag(GROWS)
  void aListGrows() {
    List<byte[]> kept = new ArrayList<>();
    assertNoGrowth(16, () -> kept.add(Memory.kib(1)));
  }
}
