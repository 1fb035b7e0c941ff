package dev.tracemalloc.internal.agent.record;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A queue of chunks that is linked through them, so that a sweep allocates nothing. */
final class ChunkList {
  @Nullable Chunk first;
  private @Nullable Chunk last;

  void add(Chunk chunk) {
    chunk.next = null;
    if (last == null) {
      first = chunk;
    } else {
      last.next = chunk;
    }
    last = chunk;
  }

  /** Empties the list, and returns the chain that it held. */
  @Nullable Chunk detach() {
    Chunk chain = first;
    first = null;
    last = null;
    return chain;
  }

  /**
   * Adds a closed chunk with no blank slots. Its traces go into the last chunk while that has room.
   * Returns false if they all did, and the chunk itself is not needed.
   */
  boolean pack(Chunk chunk, AgeClock clock) {
    Chunk target = last;
    if (target != null
        && target.interval == chunk.interval
        && clock.isSamePeriod(target.born, chunk.born)) {
      int room = target.traces.length - target.count;
      if (room >= chunk.count || room > target.traces.length / 8) {
        int moved = Math.min(room, chunk.count);
        chunk.count -= moved;
        System.arraycopy(chunk.traces, chunk.count, target.traces, target.count, moved);
        Arrays.fill(chunk.traces, chunk.count, chunk.count + moved, null);
        target.count += moved;
      }
    }
    if (chunk.count > 0) {
      add(chunk);
    }
    return chunk.count > 0;
  }
}
