package dev.tracemalloc;

/**
 * A source of native memory, which {@link Allocators#set} puts under direct buffers, {@code Unsafe}
 * and arenas.
 *
 * <p>Any thread may call it, the JVM's reference handler included, so it must be thread-safe and
 * must not block for long. The JDK never passes it a size or an address of zero. Blocks must be
 * aligned as {@code malloc} aligns them, to 16 bytes.
 *
 * <p>The allocators that the agent provides take a size of zero as one byte, so the block has an
 * address of its own and must be freed.
 */
public interface Allocator {
  /**
   * Returns the address of a new block, whose contents are undefined.
   *
   * @throws OutOfMemoryError if there is none to give; returning zero means the same
   */
  long allocate(long size);

  /**
   * Resizes a block of this allocator, keeps its contents, and returns its new address.
   *
   * @throws OutOfMemoryError if it cannot, and the block is unchanged; returning zero means the
   *     same
   */
  long reallocate(long address, long size);

  /**
   * Frees a block of this allocator. It must not throw: the JVM exits when a buffer's cleaner does.
   */
  void free(long address);
}
