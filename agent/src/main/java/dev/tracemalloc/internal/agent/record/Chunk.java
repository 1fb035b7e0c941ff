package dev.tracemalloc.internal.agent.record;

import java.util.BitSet;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * A run of traces from one thread, between two collections and at one sampling interval.
 *
 * <p>While it is open its thread appends, publishing with {@link #count}, and the table may only
 * blank the slots below that. Once it is closed it belongs to the table.
 */
final class Chunk {
  static final int SMALLEST = 8;
  static final int LARGEST = 1024;

  private static final long COUNT = Vm.UNSAFE.objectFieldOffset(Chunk.class, "count");

  final @Nullable TraceRef[] traces;
  final long epoch;

  /** The number of its table, for the reader of a heap dump. */
  final int table;

  /** When it was opened, by the {@link AgeClock}. Traces that move in are of the same period. */
  final long born;

  long interval;
  int count;

  /** The bytes that the traces appended so far stand for. */
  long bytes;

  volatile boolean closed;

  // These belong to the table.
  @Nullable Chunk next;
  long bookedBytes;
  int bookedCount;
  int age;

  Chunk(int table, int capacity, long epoch, long born, long interval) {
    this.table = table;
    this.born = born;
    traces = new TraceRef[capacity];
    this.epoch = epoch;
    this.interval = interval;
  }

  @ForceInline
  boolean hasRoomIn(long currentEpoch) {
    return epoch == currentEpoch && count < traces.length;
  }

  @ForceInline
  void append(TraceRef trace, long weight) {
    int index = count;
    Vm.UNSAFE.storeFence();
    traces[index] = trace;
    bytes += weight;
    Vm.UNSAFE.putIntRelease(this, COUNT, index + 1);
  }

  void addCellsTo(BitSet cells) {
    for (int i = published() - 1; i >= 0; i--) {
      TraceRef trace = traces[i];
      if (trace != null) {
        cells.set(trace.cell());
      }
    }
  }

  int published() {
    return Vm.UNSAFE.getIntAcquire(this, COUNT);
  }
}
