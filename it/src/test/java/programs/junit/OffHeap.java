package programs.junit;

import static programs.junit.Launch.ALLOCATES;
import static programs.junit.Launch.LEAKS;

import dev.tracemalloc.junit.LimitAllocations;
import dev.tracemalloc.junit.LimitLeaks;
import java.nio.ByteBuffer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Native memory counts as the heap does. */
@LimitLeaks("10KiB")
class OffHeap {
  @Test
  @Tag(LEAKS)
  void keepsABuffer() {
    Memory.KEPT.add(ByteBuffer.allocateDirect(100_000));
  }

  @Test
  void dropsABuffer() {
    ByteBuffer.allocateDirect(100_000).put((byte) 1);
  }

  @Test
  @LimitAllocations("10KiB")
  @Tag(ALLOCATES)
  void allocatesABuffer() {
    ByteBuffer.allocateDirect(100_000).put((byte) 1);
  }
}
