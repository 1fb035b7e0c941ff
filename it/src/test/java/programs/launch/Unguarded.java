package programs.launch;

import dev.tracemalloc.Allocator;
import dev.tracemalloc.Allocators;
import java.io.FileInputStream;
import java.io.IOException;
import java.lang.reflect.Field;

/** Leaves a file open, and prints whether a new native block comes filled with one byte. */
public final class Unguarded {
  private static final int SIZE = 256;
  static Object file = "";

  private Unguarded() {}

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    file = new FileInputStream(args[0]);
    Class<?> type = Class.forName("sun.misc.Unsafe");
    Field instance = type.getDeclaredField("theUnsafe");
    instance.setAccessible(true);
    Allocator allocator = Allocators.get();
    long block = allocator.allocate(SIZE);
    boolean filled = true;
    for (int i = 0; i < SIZE; i++) {
      Object value = type.getMethod("getByte", long.class).invoke(instance.get(null), block + i);
      filled &= value.equals((byte) 0xCD);
    }
    allocator.free(block);
    System.out.println(filled ? "guarded" : "plain");
  }
}
