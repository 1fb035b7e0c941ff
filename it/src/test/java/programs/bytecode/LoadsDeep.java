package programs.bytecode;

import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Supplier;

/** Defines a class with the least stack that will do, and prints what the tracer says of it. */
public final class LoadsDeep extends ClassLoader {
  private LoadsDeep() {}

  /** Never loaded by name. */
  public static final class Late implements Supplier<Object> {
    @Override
    public Object get() {
      return new int[3];
    }
  }

  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    // A first definition sets up what the later ones need.
    var unused = new LoadsDeep().define(bytesOf("CallMakers"));
    Class<?> late = descend(bytesOf("LoadsDeep$Late"));
    Tracemalloc.takeSnapshot().warnings().forEach(System.out::println);
    Object array = ((Supplier<?>) late.getConstructor().newInstance()).get();
    System.out.println("traced " + Tracemalloc.getObjectTraceback(array).isPresent());
  }

  @SuppressWarnings("InfiniteRecursion")
  private static Class<?> descend(byte[] bytes) {
    try {
      return descend(bytes);
    } catch (StackOverflowError tooDeep) {
      return new LoadsDeep().define(bytes);
    }
  }

  private Class<?> define(byte[] bytes) {
    return defineClass(null, bytes, 0, bytes.length);
  }

  private static byte[] bytesOf(String name) throws IOException {
    try (InputStream in = LoadsDeep.class.getResourceAsStream(name + ".class")) {
      return in.readAllBytes();
    }
  }
}
