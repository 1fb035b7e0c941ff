package programs.outside;

import dev.tracemalloc.Tracemalloc;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufAllocatorMetric;
import io.netty.buffer.ByteBufAllocatorMetricProvider;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Takes buffers from the allocator that it is given by name, and releases some. */
public final class TakesBuffers {
  private static final List<ByteBuf> kept = new ArrayList<>();

  private TakesBuffers() {}

  @SuppressWarnings("ModifiedButNotUsed") // The list is there to hold.
  public static void main(String[] args) throws Exception {
    ByteBufAllocator pool =
        Class.forName("io.netty.buffer." + args[1])
            .asSubclass(ByteBufAllocator.class)
            .getConstructor()
            .newInstance();
    ByteBufAllocatorMetric metric = ((ByteBufAllocatorMetricProvider) pool).metric();
    Tracemalloc.addMetric("direct", metric::usedDirectMemory);
    Tracemalloc.track(3, 1, 5); // tracked: 1
    List<ByteBuf> dropped = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      ByteBuf reply = pool.directBuffer(1 << 20);
      dropped.add(pool.directBuffer(65536)); // dropped: 40
      kept.add(pool.heapBuffer(65536)); // kept: 40
      ByteBuf growing = pool.directBuffer(16); // kept: 40
      kept.add(growing.capacity(65536).retainedSlice());
      growing.release();
      reply.release();
    }
    Tracemalloc.takeSnapshot().dump(Path.of(args[0], "held"));
    dropped.clear();
    if (args.length == 2) {
      Tracemalloc.takeSnapshot().dump(Path.of(args[0], "after"));
    }
  }
}
