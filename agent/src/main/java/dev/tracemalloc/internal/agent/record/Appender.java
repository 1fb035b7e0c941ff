package dev.tracemalloc.internal.agent.record;

import java.lang.ref.Reference;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Puts a new trace into its thread's chunk, and starts another chunk when that one is done. */
final class Appender {
  private Appender() {}

  /** As {@link #append} for an exact trace, or returns false where that would take a call. */
  @ForceInline
  static boolean appendAtOnce(
      Session session, ThreadState thread, Object object, int cell, long size) {
    Chunk chunk = thread.chunk;
    long untilFallback = thread.fallbackCountdown - size;
    if (chunk == null
        || !chunk.hasRoomIn(session.epoch())
        || chunk.bytes + size >= session.gate.quantum
        || untilFallback < 0
        || !Trace.isNarrow(cell, size)) {
      return false;
    }
    try {
      chunk.append(Trace.narrow(object, cell, size, thread.twins), size);
      thread.fallbackCountdown = untilFallback;
    } catch (OutOfMemoryError full) {
      session.missed++;
    }
    return true;
  }

  static void append(Session session, ThreadState thread, Object object, int cell, long size) {
    Trace trace = Trace.of(object, cell, size, thread.twins);
    thread.fallbackCountdown -= thread.interval == 0 ? size : Long.MAX_VALUE >> 2;
    if (thread.fallbackCountdown < 0) {
      appendFallback(session, thread, trace);
    }
    Chunk chunk = thread.chunk;
    if (chunk == null || !chunk.hasRoomIn(session.epoch())) {
      chunk = open(session, thread, size);
      if (chunk == null) {
        return;
      }
    }
    chunk.append(trace, Sampling.weigh(size, chunk.interval));
    if (chunk.bytes >= session.gate.quantum) {
      try {
        close(session, thread, chunk);
      } finally {
        // A collection that the gate forces must find this object alive.
        Reference.reachabilityFence(object);
      }
    }
  }

  /** Lets go of the chunks of a thread that has ended, or whose session has. */
  static void abandon(ThreadState thread) {
    for (Chunk chunk : new Chunk[] {thread.chunk, thread.fallbackChunk}) {
      if (chunk != null) {
        chunk.closed = true;
      }
    }
    thread.chunk = null;
    thread.fallbackChunk = null;
  }

  /** Returns null if the interval has risen, and the object is no sample at the new one. */
  @DontInline
  private static @Nullable Chunk open(Session session, ThreadState thread, long size) {
    Chunk last = thread.chunk;
    if (last != null) {
      close(session, thread, last);
    }
    thread.twins = !thread.twins;
    LiveTable table = session.table;
    long before = thread.interval;
    long interval = table.interval();
    thread.chunk = table.open(thread, thread.nextCapacity, session.epoch(), interval);
    if (interval != before) {
      thread.interval = interval;
      thread.countdown = Sampling.distance(thread, interval);
      thread.drawn = true;
      return Sampling.survives(thread, size, before, interval) ? thread.chunk : null;
    }
    return thread.chunk;
  }

  @DontInline
  private static void close(Session session, ThreadState thread, Chunk chunk) {
    int count = chunk.count;
    long bytes = chunk.bytes;
    thread.nextCapacity = Math.max(Chunk.SMALLEST, Math.min(Chunk.LARGEST, 2 * count));
    thread.chunk = null;
    chunk.closed = true;
    session.gate.pass(count, bytes, chunk.epoch != session.epoch());
  }

  @DontInline
  private static void appendFallback(Session session, ThreadState thread, Trace trace) {
    long interval = session.fallbackInterval;
    LiveTable fallback = session.fallback;
    thread.fallbackCountdown = interval == 0 ? Long.MAX_VALUE : Sampling.distance(thread, interval);
    if (fallback == null
        || (thread.interval != 0
            && !Sampling.survives(thread, trace.size(), thread.interval, interval))) {
      return;
    }
    Chunk chunk = thread.fallbackChunk;
    if (chunk == null || !chunk.hasRoomIn(session.epoch())) {
      thread.fallbackChunk = null;
      if (chunk != null) {
        chunk.closed = true;
      }
      chunk = fallback.open(thread, Chunk.SMALLEST, session.epoch(), interval);
      thread.fallbackChunk = chunk;
    }
    chunk.append(trace, Sampling.weigh(trace.size(), interval));
  }
}
