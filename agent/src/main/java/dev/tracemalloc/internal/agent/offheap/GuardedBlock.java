package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.Allocator;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.record.NativeHooks;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * A block between two guards; its id is the address that the program has. All else that is known of
 * it stays on the heap, out of an overflow's reach. The patterns are CPython's.
 */
final class GuardedBlock extends BlockTable.Entry {
  /** The width of each guard. It keeps malloc's alignment. */
  static final int GUARD = 32;

  /** Filling commits memory, and a program may reserve far more than it ever touches. */
  private static final long MOST_FILLED = 64 << 20;

  private static final byte FORBIDDEN = (byte) 0xFD;
  private static final byte FRESH = (byte) 0xCD;
  private static final byte DEAD = (byte) 0xDD;
  private static final Unsafe MEMORY = NativeHooks.UNHOOKED;

  enum State {
    LIVE,
    /** One thread is checking and filling it. */
    FREEING,
    /** Freed by the program, and kept from reuse. */
    HELD,
    /** Given back; only the address is remembered. */
    RELEASED
  }

  final long size;
  final Traceback traceback;
  State state = State.LIVE;

  /** The next younger block in the same state, once it is freed. */
  @Nullable GuardedBlock younger;

  // Null once released, so that a hook's class loader can go.
  private @Nullable Allocator source;

  GuardedBlock(Allocator source, long size, Traceback traceback) {
    this.source = source;
    this.size = size;
    this.traceback = traceback;
    id = NativeMemory.orThrow(source.allocate(size + 2 * GUARD), size) + GUARD;
    MEMORY.setMemory(id - GUARD, GUARD, FORBIDDEN);
    MEMORY.setMemory(id, Math.min(size, MOST_FILLED), FRESH);
    MEMORY.setMemory(id + size, GUARD, FORBIDDEN);
  }

  /** How far before the block the farthest changed byte is; zero if there is none. */
  long underflow() {
    return GUARD - firstOther(id - GUARD, GUARD, FORBIDDEN);
  }

  /** How far past the block the farthest changed byte is; zero if there is none. */
  long overflow() {
    int reach = GUARD;
    while (reach > 0 && MEMORY.getByte(id + size + reach - 1) == FORBIDDEN) {
      reach--;
    }
    return reach;
  }

  void fillAsDead() {
    MEMORY.setMemory(id, Math.min(size, MOST_FILLED), DEAD);
  }

  /** The offset of the first byte that changed since {@link #fillAsDead}, or -1. */
  long writeAfterFree() {
    long filled = Math.min(size, MOST_FILLED);
    long offset = firstOther(id, filled, DEAD);
    return offset == filled ? -1 : offset;
  }

  void copyTo(GuardedBlock other) {
    MEMORY.copyMemory(id, other.id, Math.min(size, other.size));
  }

  void release() {
    Allocator from = source;
    source = null;
    if (from != null) {
      from.free(id - GUARD);
    }
  }

  private static long firstOther(long start, long length, byte pattern) {
    long word = (pattern & 0xFFL) * 0x0101010101010101L;
    long offset = 0;
    while (offset + Long.BYTES <= length && MEMORY.getLongUnaligned(null, start + offset) == word) {
      offset += Long.BYTES;
    }
    while (offset < length && MEMORY.getByte(start + offset) == pattern) {
      offset++;
    }
    return offset;
  }
}
