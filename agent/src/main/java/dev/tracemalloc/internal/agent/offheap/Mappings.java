package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.internal.agent.jvm.JdkFields;
import dev.tracemalloc.internal.agent.record.NativeHooks;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;

/** Traces mapped files, with the sizes that the JDK's unmappers hold for the mapped pool. */
final class Mappings {
  private static final String TYPE = "java.nio.MappedByteBuffer";

  private volatile long addressOffset = JdkFields.MISSING;
  private volatile long sizeOffset = JdkFields.MISSING;

  void track(Object unmapper, Ledger ledger) {
    if (addressOffset == JdkFields.MISSING) {
      findFields(unmapper.getClass());
    }
    if (addressOffset == JdkFields.MISSING || sizeOffset == JdkFields.MISSING) {
      ledger.miss();
    } else {
      long size = NativeHooks.UNHOOKED.getLong(unmapper, sizeOffset);
      ledger.track(Ledger.MAPPED, addressOf(unmapper), size, TYPE);
    }
  }

  void untrack(Object unmapper, Ledger ledger) {
    if (addressOffset != JdkFields.MISSING) {
      ledger.untrack(Ledger.MAPPED, addressOf(unmapper));
    }
  }

  private long addressOf(Object unmapper) {
    return NativeHooks.UNHOOKED.getLong(unmapper, addressOffset);
  }

  private void findFields(Class<?> unmapper) {
    ThreadState thread = Threads.current();
    thread.mute();
    try {
      sizeOffset = JdkFields.offsetOf(unmapper, "size", long.class);
      addressOffset = JdkFields.offsetOf(unmapper, "address", long.class);
    } catch (OutOfMemoryError | StackOverflowError e) {
      // The mapping is counted as missed, and the next one tries again.
    } finally {
      thread.unmute();
    }
  }
}
