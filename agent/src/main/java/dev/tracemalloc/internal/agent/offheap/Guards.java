package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.Allocator;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.stacks.CallStack;
import java.util.List;

/** Puts guards around another allocator's blocks. Blocks that have none pass through. */
final class Guards implements Allocator {
  private final Allocator next;
  private final GuardedBlocks blocks;
  private final CallStack stack;

  Guards(Allocator next, GuardedBlocks blocks, CallStack stack) {
    this.next = next;
    this.blocks = blocks;
    this.stack = stack;
  }

  @Override
  public long allocate(long size) {
    return newBlock(size).id;
  }

  /** Always moves the block, so that a stale address shows. */
  @Override
  public long reallocate(long address, long size) {
    GuardedBlock old = blocks.find(address);
    if (old == null) {
      return next.reallocate(address, size);
    }
    GuardedBlock moved = newBlock(size);
    if (blocks.claim(old)) {
      old.copyTo(moved);
      blocks.retire(old);
    }
    return moved.id;
  }

  @Override
  public void free(long address) {
    GuardedBlock block = blocks.find(address);
    if (block == null) {
      next.free(address);
    } else if (blocks.claim(block)) {
      blocks.retire(block);
    }
  }

  private GuardedBlock newBlock(long size) {
    ThreadState thread = Threads.current();
    thread.mute();
    try {
      GuardedBlock block = new GuardedBlock(next, size, requester(stack));
      blocks.add(block);
      return block;
    } finally {
      thread.unmute();
    }
  }

  /** The traceback of the code that called the JDK, without the hooks in between. */
  static Traceback requester(CallStack stack) {
    List<StackTraceElement> frames = CallStack.read();
    int start = 0;
    if (Threads.current().inAllocator) {
      while (start < frames.size() && !CallStack.isJdk(frames.get(start))) {
        start++;
      }
    }
    return stack.tracebackOf(frames.subList(start, frames.size()));
  }
}
