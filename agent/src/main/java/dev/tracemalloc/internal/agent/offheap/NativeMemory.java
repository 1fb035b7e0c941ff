package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.Allocator;
import dev.tracemalloc.internal.agent.faults.FaultLog;
import dev.tracemalloc.internal.agent.record.NativeHooks;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.stacks.CallStack;
import dev.tracemalloc.internal.facts.Pools;
import dev.tracemalloc.internal.link.AllocatorLink;
import java.util.function.LongBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Stands between the JDK and its native allocator. From the top, a request meets the ledger, the
 * program's hooks, the guards of {@code debug}, and the JVM. So a trace has the size that was asked
 * for, whatever the layers below add.
 *
 * <p>It outlives tracing, as blocks do. A trace is dropped before its block is freed, since another
 * thread may be given the same address at once.
 */
public final class NativeMemory implements NativeHooks.Listener {
  /** Leaves room for guards. The JVM refuses every larger size, in its own words. */
  private static final long LARGEST = Long.MAX_VALUE - 1024;

  /** Remembers the hook that made a block. Blocks without one belong to the base. */
  private static final class Maker extends BlockTable.Entry {
    final Allocator allocator;

    Maker(Allocator allocator) {
      this.allocator = allocator;
    }
  }

  private final BlockTable<Maker> makers = new BlockTable<>();
  private final Mappings mappings = new Mappings();
  private final GuardedBlocks guardedBlocks;
  private final BaseAllocator base;
  private volatile Allocator current;
  private volatile @Nullable Ledger ledger;

  public NativeMemory(FaultLog faults) {
    guardedBlocks = new GuardedBlocks(faults);
    base = new BaseAllocator(guardedBlocks);
    current = base;
  }

  /** Sends traces to a ledger, or to none. */
  public void traceInto(@Nullable Ledger next) {
    ledger = next;
  }

  /** Guards new blocks and gives them tracebacks from this stack; null ends that. */
  public void guardWith(@Nullable CallStack stack) {
    base.guardWith(stack);
  }

  public LongBinaryOperator getAllocator() {
    return export(current);
  }

  public void setAllocator(LongBinaryOperator function) {
    current = adopt(function);
  }

  /** Returns an allocator that puts guards around the blocks of another. */
  public LongBinaryOperator guard(LongBinaryOperator next, CallStack stack) {
    guardedBlocks.checkAtExit();
    return export(new Guards(adopt(next), guardedBlocks, stack));
  }

  @Override
  public long allocate(long size, String type) {
    if (size <= 0 || size > LARGEST) {
      return NativeHooks.UNHOOKED.allocateMemory(size);
    }
    ThreadState thread = Threads.current();
    Allocator allocator =
        thread.isInTracer() ? base.unguarded() : thread.inAllocator ? base : current;
    return allocate(allocator, size, type);
  }

  @Override
  public long reallocate(long address, long size) {
    if (address == 0 || size < 0 || size > LARGEST) {
      return allocate(size, NativeHooks.PLAIN);
    } else if (size == 0) {
      free(address);
      return 0;
    }
    return reallocate(null, address, size);
  }

  @Override
  public void free(long address) {
    if (address != 0) {
      forget(address).free(address);
    }
  }

  @Override
  public void mapped(Object unmapper) {
    Ledger traces = ledger;
    if (traces != null && !Threads.current().isMuted()) {
      mappings.track(unmapper, traces);
    }
  }

  @Override
  public void unmapping(Object unmapper) {
    Ledger traces = ledger;
    if (traces != null) {
      mappings.untrack(unmapper, traces);
    }
  }

  private long allocate(Allocator allocator, long size, String type) {
    // Made first: were the heap full afterwards, the block would be freed by the wrong allocator.
    Maker maker = makerFor(allocator);
    return remember(orThrow(allocator.allocate(size), size), size, type, maker);
  }

  /** {@code chosen} is null to resize with the allocator that made the block. */
  private long reallocate(@Nullable Allocator chosen, long address, long size) {
    Ledger traces = ledger;
    Block trace = traces == null ? null : traces.remove(Ledger.NATIVE, address);
    Maker maker = makers.remove(0, address);
    Allocator allocator = chosen != null ? chosen : maker != null ? maker.allocator : base;
    long moved = 0;
    try {
      moved = orThrow(allocator.reallocate(address, size), size);
    } finally {
      if (moved == 0 && maker != null) {
        makers.put(maker);
      }
      if (moved == 0 && traces != null && trace != null) {
        traces.restore(trace);
      }
    }
    return remember(moved, size, NativeHooks.PLAIN, maker);
  }

  private long remember(long address, long size, String type, @Nullable Maker maker) {
    if (maker != null) {
      maker.id = address;
      makers.put(maker);
    } else {
      // Native code may have freed an earlier block at this address, unseen.
      makers.remove(0, address);
    }
    Ledger traces = ledger;
    ThreadState thread = Threads.current();
    if (traces != null && !thread.isMuted() && !thread.inAllocator) {
      traces.track(Ledger.NATIVE, address, size, thread.makingChunk > 0 ? Pools.IDLE : type);
    }
    return address;
  }

  /** Drops all that is known of a block, and returns the allocator that made it. */
  private Allocator forget(long address) {
    Ledger traces = ledger;
    if (traces != null) {
      traces.untrack(Ledger.NATIVE, address);
    }
    Maker maker = makers.remove(0, address);
    return maker == null ? base : maker.allocator;
  }

  private @Nullable Maker makerFor(Allocator allocator) {
    if (allocator == base || allocator == base.unguarded()) {
      return null;
    }
    ThreadState thread = Threads.current();
    thread.mute();
    try {
      return new Maker(allocator);
    } finally {
      thread.unmute();
    }
  }

  static long orThrow(long address, long size) {
    if (address == 0) {
      throw new OutOfMemoryError("Unable to allocate " + size + " bytes");
    }
    return address;
  }

  private LongBinaryOperator export(Allocator allocator) {
    return allocator instanceof ProgramHook hook
        ? hook.function()
        : AllocatorLink.toFunction(new Handle(this, allocator));
  }

  private static Allocator adopt(LongBinaryOperator function) {
    return AllocatorLink.toAllocator(function) instanceof Handle handle
        ? handle.allocator()
        : new ProgramHook(function);
  }

  /**
   * One of the agent's allocators, as the program holds it. Called by a hook, it only passes the
   * request down. Called directly, it traces the block too.
   */
  private record Handle(NativeMemory memory, Allocator allocator) implements Allocator {
    @Override
    public long allocate(long size) {
      if (size > LARGEST) {
        return orThrow(0, size);
      }
      return Threads.current().inAllocator
          ? allocator.allocate(size)
          : memory.allocate(allocator, size, NativeHooks.PLAIN);
    }

    @Override
    public long reallocate(long address, long size) {
      if (size > LARGEST) {
        return orThrow(0, size);
      }
      return Threads.current().inAllocator
          ? allocator.reallocate(address, size)
          : memory.reallocate(allocator, address, size);
    }

    @Override
    public void free(long address) {
      if (!Threads.current().inAllocator) {
        var unused = memory.forget(address);
      }
      allocator.free(address);
    }
  }
}
