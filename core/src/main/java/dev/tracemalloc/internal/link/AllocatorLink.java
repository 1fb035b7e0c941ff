package dev.tracemalloc.internal.link;

import dev.tracemalloc.Allocator;
import java.util.Objects;
import java.util.function.LongBinaryOperator;

/**
 * Carries an allocator between class loaders as one function of an address and a size: it allocates
 * where the address is zero, frees where the size is zero, and otherwise resizes.
 */
public final class AllocatorLink {
  private AllocatorLink() {}

  public static LongBinaryOperator toFunction(Allocator allocator) {
    Objects.requireNonNull(allocator, "allocator");
    return allocator instanceof Imported imported ? imported.function() : new Exported(allocator);
  }

  public static Allocator toAllocator(LongBinaryOperator function) {
    return function instanceof Exported exported ? exported.allocator() : new Imported(function);
  }

  private record Exported(Allocator allocator) implements LongBinaryOperator {
    @Override
    public long applyAsLong(long address, long size) {
      if (size < 0) {
        throw new IllegalArgumentException("the size " + size + " is negative");
      } else if (size != 0) {
        return address == 0 ? allocator.allocate(size) : allocator.reallocate(address, size);
      } else if (address != 0) {
        allocator.free(address);
      }
      return 0;
    }
  }

  private record Imported(LongBinaryOperator function) implements Allocator {
    @Override
    public long allocate(long size) {
      return function.applyAsLong(0, atLeastOne(size));
    }

    @Override
    public long reallocate(long address, long size) {
      return function.applyAsLong(address, atLeastOne(size));
    }

    // As in CPython, a block of no bytes has an address of its own, and is freed like any other.
    private static long atLeastOne(long size) {
      return size == 0 ? 1 : size;
    }

    @Override
    public void free(long address) {
      var unused = function.applyAsLong(address, 0);
    }
  }
}
