package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.internal.agent.faults.FaultLog;
import dev.tracemalloc.internal.agent.offheap.GuardedBlock.State;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.stacks.CallStack;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every guarded block, from its allocation until some time after it was freed.
 *
 * <p>A freed block is held back for a while, so that its address is not handed out again and a
 * second free is certain to be one. After that only its address is remembered, until the allocator
 * reuses it. States change under this object's monitor, which is never held while an allocator runs
 * or a fault is printed.
 */
final class GuardedBlocks {
  private static final long MOST_HELD_BYTES = 16 << 20;
  private static final int MOST_HELD = 4096;
  private static final int MOST_REMEMBERED = 16_384;
  private static final int REPORTED_FRAMES = 25;

  private enum Fault {
    OVERFLOW("buffer overflow"),
    UNDERFLOW("buffer underflow"),
    DOUBLE_FREE("double free"),
    WRITE_AFTER_FREE("write after free");

    private final String text;

    Fault(String text) {
      this.text = text;
    }
  }

  /** Blocks, oldest first. */
  private static final class Queue {
    @Nullable GuardedBlock oldest;
    @Nullable GuardedBlock youngest;
    int count;
    long bytes;

    void add(GuardedBlock block) {
      if (youngest == null) {
        oldest = block;
      } else {
        youngest.younger = block;
      }
      youngest = block;
      count++;
      bytes += block.size;
    }

    @Nullable GuardedBlock poll() {
      GuardedBlock block = oldest;
      if (block != null) {
        oldest = block.younger;
        youngest = oldest == null ? null : youngest;
        block.younger = null;
        count--;
        bytes -= block.size;
      }
      return block;
    }
  }

  private final BlockTable<GuardedBlock> table = new BlockTable<>();
  private final Queue held = new Queue();
  private final Queue remembered = new Queue();
  private final FaultLog faults;
  private boolean checksAtExit;

  GuardedBlocks(FaultLog faults) {
    this.faults = faults;
  }

  synchronized void checkAtExit() {
    if (!checksAtExit) {
      checksAtExit = true;
      faults.atExit(this::checkAll);
    }
  }

  synchronized void add(GuardedBlock block) {
    table.put(block);
  }

  @Nullable GuardedBlock find(long address) {
    return table.size() == 0 ? null : table.get(0, address);
  }

  /** The JVM has handed out this address, so to free it is no double free. Returns it. */
  long reused(long address) {
    if (table.size() != 0) {
      synchronized (this) {
        table.remove(0, address);
      }
    }
    return address;
  }

  /** Takes a block in order to {@link #retire} it. If it was freed before, reports that instead. */
  boolean claim(GuardedBlock block) {
    synchronized (this) {
      if (block.state == State.LIVE) {
        block.state = State.FREEING;
        return true;
      }
    }
    report(Fault.DOUBLE_FREE, block, 0);
    return false;
  }

  /** Checks and fills a block that the program has freed, and gives back the oldest such blocks. */
  void retire(GuardedBlock block) {
    reportGuards(block, block.underflow(), block.overflow());
    if (block.size > MOST_HELD_BYTES) {
      release(block);
      return;
    }
    block.fillAsDead();
    synchronized (this) {
      block.state = State.HELD;
      held.add(block);
    }
    for (GuardedBlock old; (old = overdue()) != null; ) {
      reportWrite(old, old.writeAfterFree());
      release(old);
    }
  }

  private synchronized @Nullable GuardedBlock overdue() {
    GuardedBlock block =
        held.count > MOST_HELD || held.bytes > MOST_HELD_BYTES ? held.poll() : null;
    if (block != null) {
      block.state = State.FREEING;
    }
    return block;
  }

  private void release(GuardedBlock block) {
    synchronized (this) {
      block.state = State.RELEASED;
      remembered.add(block);
      GuardedBlock forgotten = remembered.count > MOST_REMEMBERED ? remembered.poll() : null;
      if (forgotten != null && table.get(0, forgotten.id) == forgotten) {
        table.remove(0, forgotten.id);
      }
    }
    block.release();
  }

  private void checkAll() {
    for (GuardedBlock block : table.entries()) {
      long underflow;
      long overflow;
      long written;
      // Other threads may still be freeing blocks.
      synchronized (this) {
        underflow = block.state == State.LIVE ? block.underflow() : 0;
        overflow = block.state == State.LIVE ? block.overflow() : 0;
        written = block.state == State.HELD ? block.writeAfterFree() : -1;
      }
      reportGuards(block, underflow, overflow);
      reportWrite(block, written);
    }
  }

  private void reportGuards(GuardedBlock block, long underflow, long overflow) {
    if (underflow > 0) {
      report(Fault.UNDERFLOW, block, -underflow);
    }
    if (overflow > 0) {
      report(Fault.OVERFLOW, block, block.size + overflow - 1);
    }
  }

  private void reportWrite(GuardedBlock block, long offset) {
    if (offset >= 0) {
      report(Fault.WRITE_AFTER_FREE, block, offset);
    }
  }

  private void report(Fault fault, GuardedBlock block, long offset) {
    ThreadState thread = Threads.current();
    thread.mute();
    try {
      if (faults.add(fault.text, block.traceback, 1)) {
        String what = fault == Fault.DOUBLE_FREE ? "" : "offset " + offset + " was written in ";
        List<String> lines = new ArrayList<>();
        lines.add(
            "tracemalloc: " + fault.text + ": " + what + "a block of " + block.size + " bytes");
        lines.addAll(FaultLog.section("Memory block allocated at", block.traceback));
        if (fault == Fault.DOUBLE_FREE) {
          CallStack stack = new CallStack(REPORTED_FRAMES, false);
          lines.addAll(FaultLog.section("Freed again at", Guards.requester(stack)));
        }
        FaultLog.print(lines);
      }
    } catch (OutOfMemoryError | StackOverflowError e) {
      // This may be a cleaner, whose failure would end the JVM.
    } finally {
      thread.unmute();
    }
  }
}
