package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.Allocator;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import java.util.function.LongBinaryOperator;

/**
 * An allocator of the program's. While it runs its thread is marked, so that what it allocates
 * itself, through Unsafe or by printing, does not come back to it.
 */
record ProgramHook(LongBinaryOperator function) implements Allocator {
  @Override
  public long allocate(long size) {
    return call(0, size);
  }

  @Override
  public long reallocate(long address, long size) {
    return call(address, size);
  }

  @Override
  public void free(long address) {
    var unused = call(address, 0);
  }

  private long call(long address, long size) {
    ThreadState thread = Threads.current();
    boolean before = thread.inAllocator;
    thread.inAllocator = true;
    try {
      return function.applyAsLong(address, size);
    } finally {
      thread.inAllocator = before;
    }
  }
}
