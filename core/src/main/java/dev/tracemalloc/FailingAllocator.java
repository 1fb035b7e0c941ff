package dev.tracemalloc;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Fails the nth request, and those past a limit on live bytes. */
final class FailingAllocator implements Allocator {
  private final Allocator next;
  private final long nth;
  private final long limit;
  private final Map<Long, Long> sizes = new HashMap<>();
  private long requests;
  private long live;

  /** An {@code nth} of zero never comes. */
  FailingAllocator(Allocator next, long nth, long limit) {
    this.next = Objects.requireNonNull(next, "next");
    this.nth = nth;
    this.limit = limit;
  }

  @Override
  public synchronized long allocate(long size) {
    admit(size, 0);
    return add(next.allocate(size), size);
  }

  @Override
  public synchronized long reallocate(long address, long size) {
    admit(size, sizes.getOrDefault(address, 0L));
    long moved = next.reallocate(address, size);
    if (moved != 0) {
      remove(address);
    }
    return add(moved, size);
  }

  @Override
  public synchronized void free(long address) {
    remove(address);
    next.free(address);
  }

  private void admit(long size, long replaced) {
    if (++requests == nth) {
      throw refusal(size, "allocation " + nth + " was set to fail");
    } else if (size - replaced > limit - live) {
      throw refusal(size, live + " of the limit of " + limit + " are in use");
    }
  }

  private static OutOfMemoryError refusal(long size, String reason) {
    return new OutOfMemoryError("Unable to allocate " + size + " bytes: " + reason);
  }

  private long add(long address, long size) {
    if (address != 0) {
      sizes.put(address, size);
      live += size;
    }
    return address;
  }

  private void remove(long address) {
    Long size = sizes.remove(address);
    live -= size == null ? 0 : size;
  }
}
