package programs.offheap;

import dev.tracemalloc.Allocator;
import dev.tracemalloc.Allocators;
import dev.tracemalloc.DomainFilter;
import dev.tracemalloc.Scope;
import dev.tracemalloc.Tracemalloc;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Replaces the allocator. It starts with the agent idle. */
public final class Hooks {
  /** Hands out addresses that no other allocator could free. */
  private static final class Shifting implements Allocator {
    final Allocator next;
    final AtomicLong live = new AtomicLong();
    final AtomicLong resized = new AtomicLong();

    Shifting(Allocator next) {
      this.next = next;
    }

    @Override
    public long allocate(long size) {
      live.incrementAndGet();
      return next.allocate(size + 48) + 48;
    }

    @Override
    public long reallocate(long address, long size) {
      resized.incrementAndGet();
      return next.reallocate(address - 48, size + 48) + 48;
    }

    @Override
    public void free(long address) {
      live.decrementAndGet();
      next.free(address - 48);
    }
  }

  /** Takes its memory from Unsafe, which is what calls it. */
  private static final class OnUnsafe implements Allocator {
    int calls;

    @Override
    public long allocate(long size) {
      return reallocate(0, size);
    }

    @Override
    public long reallocate(long address, long size) {
      calls++;
      try {
        return (long) Raw.RESIZE.invokeExact(address, size);
      } catch (Throwable e) {
        return 0;
      }
    }

    @Override
    public void free(long address) {
      reallocate(address, 0);
    }
  }

  private Hooks() {}

  public static void main(String[] args) throws Throwable {
    Raw.load();
    Allocator original = Allocators.get();
    chain(original);
    Tracemalloc.start();
    underTracing(original);
    failing(original);
    threads(original);
    Check.equal(Allocators.get(), original, "the allocator at the end");
  }

  private static void chain(Allocator original) throws Throwable {
    Shifting inner = new Shifting(original);
    Shifting outer = new Shifting(inner);
    long older = (long) Raw.ALLOCATE.invokeExact(10L);
    Allocators.set(inner);
    Check.that(Allocators.get() == inner, "get returns what was set");
    long first = (long) Raw.ALLOCATE.invokeExact(10L);
    Allocators.set(outer);
    long second = (long) Raw.ALLOCATE.invokeExact(10L);
    Raw.FREE.invokeExact(older);
    Check.equal(List.of(inner.live.get(), outer.live.get()), List.of(2L, 1L), "live blocks");

    Allocators.set(original);
    Raw.PUT.invokeExact(second + 9, (byte) 42);
    second = (long) Raw.RESIZE.invokeExact(second, 1_000_000L);
    Check.equal((byte) Raw.GET.invokeExact(second + 9), (byte) 42, "contents after resizing");
    Check.equal(outer.resized.get(), 1L, "resized by its maker");
    Raw.FREE.invokeExact(first);
    Raw.FREE.invokeExact(second);
    Check.equal(List.of(inner.live.get(), outer.live.get()), List.of(0L, 0L), "after freeing");
  }

  private static void underTracing(Allocator original) throws Throwable {
    Shifting hook = new Shifting(original);
    Allocators.set(hook);
    ByteBuffer buffer = ByteBuffer.allocateDirect(1000);
    Check.equal(traced(), 1000L, "the size that was asked for, once");
    long paused;
    try (Scope scope = Tracemalloc.pause()) {
      paused = (long) Raw.ALLOCATE.invokeExact(10L);
    }
    Check.equal(hook.live.get(), 2L, "a paused thread uses the hook");
    Allocators.set(original);
    buffer.clear();
    buffer = null;
    Check.equal(traced(), 0L, "after the buffer's cleaner");
    Tracemalloc.stop();
    Raw.FREE.invokeExact(paused);
    Check.equal(hook.live.get(), 0L, "freed by the hook after stop");
    Tracemalloc.start();

    OnUnsafe own = new OnUnsafe();
    Allocators.set(own);
    long block = (long) Raw.ALLOCATE.invokeExact(100L);
    Check.fails(OutOfMemoryError.class, () -> Raw.ALLOCATE.invoke(1L << 60));
    Allocators.set(original);
    Check.equal(traced(), 100L, "a block of an allocator that uses Unsafe");
    Raw.FREE.invokeExact(block);
    Check.equal(own.calls, 3, "its calls");

    long direct = original.reallocate(original.allocate(10), 77);
    Check.equal(traced(), 77L, "a block taken from the allocator itself");
    original.free(direct);
    Check.equal(traced(), 0L, "after freeing it");
  }

  private static void failing(Allocator original) throws Throwable {
    List<ByteBuffer> buffers = new ArrayList<>();
    Check.Action another = () -> buffers.add(ByteBuffer.allocateDirect(400));
    Allocators.set(Allocators.failingAt(original, 3));
    another.run();
    another.run();
    Check.fails(OutOfMemoryError.class, another);
    another.run();

    Allocators.set(Allocators.limitedTo(original, 1000));
    long block = (long) Raw.ALLOCATE.invokeExact(600L);
    another.run();
    Check.fails(OutOfMemoryError.class, another);
    Check.fails(OutOfMemoryError.class, () -> Raw.RESIZE.invoke(block, 601L));
    Check.equal(traced(), 600 + 400L * buffers.size(), "after a failed resize");
    Raw.FREE.invokeExact(block);
    another.run();
    Allocators.set(original);
    Check.equal(buffers.size(), 5, "buffers");
    buffers.clear();
    Check.fails(IllegalArgumentException.class, () -> Allocators.failingAt(original, 0));
    Check.fails(IllegalArgumentException.class, () -> original.allocate(-1));
  }

  /** Threads reuse each other's addresses while hooks come and go, and the traces are cleared. */
  private static void threads(Allocator original) throws InterruptedException {
    Shifting shifting = new Shifting(original);
    List<Allocator> allocators = List.of(original, shifting, Allocators.guarded(shifting.next));
    List<Thread> threads = IntStream.range(0, 4).mapToObj(i -> new Thread(Hooks::churn)).toList();
    threads.forEach(Thread::start);
    for (int i = 0; threads.stream().anyMatch(Thread::isAlive); i++) {
      Allocators.set(allocators.get(i % allocators.size()));
      if (i % 50 == 0) {
        Tracemalloc.clearTraces();
      }
      threads.get(i % threads.size()).join(1);
    }
    Allocators.set(original);
    Check.equal(shifting.live.get(), 0L, "blocks left with the hook");
    Check.equal(traced(), 0L, "traces left");
  }

  private static void churn() {
    try {
      for (int i = 0; i < 3000; i++) {
        long block = (long) Raw.ALLOCATE.invokeExact(64L);
        Raw.FREE.invokeExact((long) Raw.RESIZE.invokeExact(block, 128L));
      }
    } catch (Throwable e) {
      throw new AssertionError(e);
    }
  }

  private static long traced() {
    return Tracemalloc.takeSnapshot().filterTraces(DomainFilter.include(1)).totalSize();
  }
}
