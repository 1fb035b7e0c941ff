package programs.offheap;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;

/** The methods of sun.misc.Unsafe, as handles: they add no frame, and javac does not warn. */
final class Raw {
  static final MethodHandle ALLOCATE = find("allocateMemory", long.class, long.class);
  static final MethodHandle RESIZE = find("reallocateMemory", long.class, long.class, long.class);
  static final MethodHandle FREE = find("freeMemory", void.class, long.class);
  static final MethodHandle GET = find("getByte", byte.class, long.class);
  static final MethodHandle PUT = find("putByte", void.class, long.class, byte.class);

  private Raw() {}

  static void load() {}

  private static MethodHandle find(String name, Class<?> result, Class<?>... parameters) {
    try {
      Class<?> type = Class.forName("sun.misc.Unsafe");
      Field instance = type.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      return MethodHandles.lookup()
          .findVirtual(type, name, MethodType.methodType(result, parameters))
          .bindTo(instance.get(null));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(name, e);
    }
  }
}
