package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.Allocator;
import dev.tracemalloc.internal.agent.record.NativeHooks;
import dev.tracemalloc.internal.agent.stacks.CallStack;
import org.jspecify.annotations.Nullable;

/** The allocator beneath every hook: the JVM's, with guards while {@code debug} is on. */
final class BaseAllocator implements Allocator {
  private final GuardedBlocks blocks;
  private final Allocator jvm = new Jvm();

  /** Knows the guarded blocks after {@code debug} has ended too, and passes all others on. */
  private volatile Guards guards;

  private volatile boolean guarding;

  BaseAllocator(GuardedBlocks blocks) {
    this.blocks = blocks;
    guards = new Guards(jvm, blocks, new CallStack(1, false));
  }

  Allocator unguarded() {
    return jvm;
  }

  void guardWith(@Nullable CallStack stack) {
    if (stack != null) {
      guards = new Guards(jvm, blocks, stack);
      blocks.checkAtExit();
      // Once here, so that no class is left to load inside a hook.
      guards.free(guards.allocate(1));
    }
    guarding = stack != null;
  }

  @Override
  public long allocate(long size) {
    return (guarding ? guards : jvm).allocate(size);
  }

  @Override
  public long reallocate(long address, long size) {
    return guards.reallocate(address, size);
  }

  @Override
  public void free(long address) {
    guards.free(address);
  }

  private final class Jvm implements Allocator {
    @Override
    public long allocate(long size) {
      return blocks.reused(NativeHooks.UNHOOKED.allocateMemory(size));
    }

    @Override
    public long reallocate(long address, long size) {
      return blocks.reused(NativeHooks.UNHOOKED.reallocateMemory(address, size));
    }

    @Override
    public void free(long address) {
      NativeHooks.UNHOOKED.freeMemory(address);
    }
  }
}
