package programs.offheap;

import dev.tracemalloc.Options;
import dev.tracemalloc.Tracemalloc;
import java.nio.ByteBuffer;

/** Misuses native blocks. Each comment names what the line's block is reported for. */
public final class Corrupts {
  private static final byte ONE = 1;

  private Corrupts() {}

  public static void main(String[] args) throws Throwable {
    long older = (long) Raw.ALLOCATE.invokeExact(100L);
    Tracemalloc.start(Options.parse("debug"));
    Raw.PUT.invokeExact(older + 99, ONE);
    older = (long) Raw.RESIZE.invokeExact(older, 200_000L);
    Check.equal((byte) Raw.GET.invokeExact(older + 99), ONE, "a block older than the guards");
    Raw.FREE.invokeExact(older);
    correct();

    for (int i = 0; i < 3; i++) {
      long odd = (long) Raw.ALLOCATE.invokeExact(13L); // reports: buffer overflow: offset 13
      Raw.PUT.invokeExact(odd + 13, ONE);
      Raw.FREE.invokeExact(odd);
    }

    long under = (long) Raw.ALLOCATE.invokeExact(64L); // reports: buffer underflow: offset -1
    Raw.PUT.invokeExact(under - 1, ONE);
    Raw.FREE.invokeExact((long) Raw.RESIZE.invokeExact(under, 128L));

    long twice = (long) Raw.ALLOCATE.invokeExact(64L); // reports: double free
    Raw.FREE.invokeExact(twice);
    Raw.FREE.invokeExact((long) Raw.ALLOCATE.invokeExact(64L));
    Raw.FREE.invokeExact(twice);

    long large = (long) Raw.ALLOCATE.invokeExact(17L << 20); // reports: double free
    Raw.FREE.invokeExact(large);
    Raw.FREE.invokeExact(large);

    long stale = (long) Raw.ALLOCATE.invokeExact(64L); // reports: write after free: offset 20
    Raw.FREE.invokeExact(stale);
    Raw.PUT.invokeExact(stale + 20, ONE);

    long leaked = (long) Raw.ALLOCATE.invokeExact(64L); // reports: buffer overflow: offset 64
    Raw.PUT.invokeExact(leaked + 64, ONE);

    long late = (long) Raw.ALLOCATE.invokeExact(8L); // reports: buffer overflow: offset 8
    Tracemalloc.stop();
    Raw.PUT.invokeExact(late + 8, ONE);
    Raw.FREE.invokeExact(late);
    System.out.println("survived");
  }

  private static void correct() throws Throwable {
    long block = (long) Raw.ALLOCATE.invokeExact(13L);
    Check.equal(block % 16, 0L, "alignment");
    Check.equal((byte) Raw.GET.invokeExact(block + 12), (byte) 0xCD, "fresh memory");
    Raw.PUT.invokeExact(block, ONE);
    Raw.PUT.invokeExact(block + 12, ONE);
    long grown = (long) Raw.RESIZE.invokeExact(block, 20L);
    Check.equal((byte) Raw.GET.invokeExact(grown + 12), ONE, "contents after resizing");
    Check.equal((byte) Raw.GET.invokeExact(grown + 13), (byte) 0xCD, "the added memory");
    Check.equal((byte) Raw.GET.invokeExact(block), (byte) 0xDD, "freed memory");
    Raw.FREE.invokeExact(grown);

    // More than are held back, so that addresses are used again.
    for (int i = 0; i < 5000; i++) {
      Raw.FREE.invokeExact((long) Raw.ALLOCATE.invokeExact(40L));
    }

    ByteBuffer aligned = ByteBuffer.allocateDirect(3 * 4096).alignedSlice(4096);
    Check.equal(aligned.alignmentOffset(0, 4096), 0, "an aligned buffer");
    Check.equal(aligned.get(100), (byte) 0, "a new buffer's contents");
    aligned.put(new byte[aligned.remaining()]);
    if (Runtime.version().feature() >= 22) {
      Class<?> type = Class.forName("java.lang.foreign.Arena");
      try (AutoCloseable arena = (AutoCloseable) type.getMethod("ofConfined").invoke(null)) {
        for (long alignment = 1; alignment <= 4096; alignment *= 2) {
          Object segment =
              type.getMethod("allocate", long.class, long.class).invoke(arena, 13L, alignment);
          Object address =
              Class.forName("java.lang.foreign.MemorySegment").getMethod("address").invoke(segment);
          Check.equal((Long) address % alignment, 0L, "an aligned segment");
        }
      }
    }
  }
}
