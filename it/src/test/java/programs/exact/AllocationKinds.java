package programs.exact;

import dev.tracemalloc.Options;
import dev.tracemalloc.Tracemalloc;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** Allocates in every way there is, cold and then hot, and writes a snapshot of each. */
public final class AllocationKinds {
  private static final int ROUNDS = 500;
  private static final int[] INTS = new int[3];
  private static final String[] STRINGS = {"a", "b", "c"};
  private static final char[] GREEK = {'α', 'β', 'γ'};
  private static final BigInteger BIG = BigInteger.ONE.shiftLeft(200).add(BigInteger.TEN);
  private static final BigInteger OTHER = BIG.add(BigInteger.TWO);
  private static final Plain PLAIN = new Plain();
  private static final Deep DEEP = new Deep();
  private static final Renewed RENEWED = new Renewed();
  private static final ArrayList<String> LIST = new ArrayList<>(List.of(STRINGS));
  private static final Constructor<Plain> REFLECTED;
  private static final MethodHandle HANDLE;
  private static final MethodHandle COLLECTOR;
  private static final Object UNSAFE;
  private static final MethodHandle ALLOCATE;
  private static final byte[] SERIALIZED;
  private static final Object[] KEPT = new Object[100 * ROUNDS];
  private static int next;

  static {
    try {
      MethodHandles.Lookup lookup = MethodHandles.lookup();
      REFLECTED = Plain.class.getDeclaredConstructor();
      HANDLE = lookup.findConstructor(Plain.class, MethodType.methodType(void.class));
      COLLECTOR = MethodHandles.identity(long[].class).asCollector(long[].class, 2);
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      var field = unsafe.getDeclaredField("theUnsafe");
      field.setAccessible(true);
      UNSAFE = field.get(null);
      ALLOCATE = lookup.unreflect(unsafe.getMethod("allocateInstance", Class.class)).bindTo(UNSAFE);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(new Plain());
      }
      SERIALIZED = bytes.toByteArray();
    } catch (ReflectiveOperationException | IOException e) {
      throw new AssertionError(e);
    }
  }

  private AllocationKinds() {}

  static class Plain implements Cloneable, Serializable {
    private static final long serialVersionUID = 1;
    long value;

    Object copy() throws CloneNotSupportedException {
      return clone(); // expect: Plain x 500
    }
  }

  static class Middle extends Plain {
    private static final long serialVersionUID = 1;

    @Override
    public Object clone() throws CloneNotSupportedException {
      return super.clone(); // expect: Deep x 1000
    }
  }

  static final class Deep extends Middle {
    private static final long serialVersionUID = 1;

    @Override
    public Deep clone() throws CloneNotSupportedException {
      return (Deep) super.clone(); // expect: nothing
    }
  }

  static final class Renewed extends Plain {
    private static final long serialVersionUID = 1;

    @Override
    public Object clone() {
      return new Renewed(); // expect: Renewed x 500
    }
  }

  static final class Leaking {
    Leaking() {
      keep(this);
      throw new Quiet();
    }
  }

  static final class Quiet extends RuntimeException {
    private static final long serialVersionUID = 1;

    Quiet() {
      super(null, null, false, false);
    }
  }

  record Pair(int left, Object right) {}

  public static void main(String[] args) throws Throwable {
    // Links the call sites, whose own objects would otherwise stay alive on these lines.
    for (int i = 0; i < 200; i++) {
      all(i);
      deserialize();
    }
    Tracemalloc.start(Options.parse(args[0]));
    measure(args[1]);
    for (int i = 0; i < Integer.parseInt(args[3]); i++) {
      next = 0;
      all(i);
    }
    // Shenandoah's collection has cleared the soft references that hold serialization's caches.
    next = 0;
    deserialize();
    Tracemalloc.clearTraces();
    measure(args[2]);
  }

  private static void measure(String file) throws Throwable {
    Arrays.fill(KEPT, null);
    next = 0;
    for (int i = 0; i < ROUNDS; i++) {
      all(i);
      deserialize();
    }
    Tracemalloc.takeSnapshot().dump(Path.of(file));
  }

  private static void all(int i) throws Throwable {
    objects(i);
    arrays(i);
    copies();
    strings(i);
    boxes(i);
    indirectly(i);
    dropped(i);
  }

  private static void objects(int i) {
    keep(new Object()); // expect: Object x 500
    keep(new Deep()); // expect: Deep x 500
    keep(new Pair(i, new Plain())); // expect: Pair x 500, Plain x 500
    keep(new ArrayList<>(4)); // expect: ArrayList x 500, Object[] x 500
    keep(overTwoLines(i));
    try {
      var unused = new Leaking(); // expect: Leaking x 500
    } catch (Quiet expected) {
      // The constructor gave itself away before it threw.
    }
  }

  private static Pair overTwoLines(int i) {
    return new Pair( // expect: Pair x 500
        Integer.hashCode(i), BIG); // expect: nothing
  }

  private static void arrays(int i) {
    keep(new byte[i % 100]); // expect: byte[] x 500
    keep(new long[2000]); // expect: long[] x 500
    keep(new String[] {"a"}); // expect: String[] x 500
    keep(new int[2][3]); // expect: int[][] x 500, int[] x 1000
    keep(new char[2][2][]); // expect: char[][][] x 500, char[][] x 1000
    keep(Array.newInstance(Pair.class, 2)); // expect: Pair[] x 500
    keep(Array.newInstance(long.class, 3, 1)); // expect: long[][] x 500, long[] x 1500
  }

  private static void copies() throws CloneNotSupportedException {
    keep(INTS.clone()); // expect: int[] x 500
    keep(STRINGS.clone()); // expect: String[] x 500
    keep(PLAIN.copy());
    keep(DEEP.clone());
    keep(DEEP.copy());
    keep(RENEWED.copy());
    keep(LIST.clone()); // expect: ArrayList x 500, Object[] x 500
    keep(Arrays.copyOf(INTS, 5)); // expect: int[] x 500
    keep(Arrays.copyOf(INTS, 3)); // expect: int[] x 500
    keep(Arrays.copyOf(STRINGS, 5)); // expect: String[] x 500
    keep(Arrays.copyOf(STRINGS, 5, Object[].class)); // expect: Object[] x 500
    keep(Arrays.copyOfRange(STRINGS, 1, 2)); // expect: String[] x 500
    keep(BIG.multiply(OTHER)); // expect: BigInteger x 500, int[] x 500
  }

  private static void strings(int i) {
    keep("n" + i); // expect: String x 500, byte[] x 500
    keep(Integer.toString(i)); // expect: String x 500, byte[] x 500
    keep(new String(GREEK)); // expect: String x 500, byte[] x 500
    keep(built(i));
    keep(buffered(i));
  }

  @SuppressWarnings("UnnecessaryStringBuilder")
  private static String built(int i) {
    return new StringBuilder("n").append(i).toString(); // expect: String x 500, byte[] x 500
  }

  @SuppressWarnings("JdkObsolete")
  private static String buffered(int i) {
    return new StringBuffer("n").append(i).toString(); // expect: String x 500, byte[] x 500
  }

  private static void boxes(int i) {
    keep(1000 + i); // expect: Integer x 500
    keep(1000L + i); // expect: Long x 500
    keep(0.5 + i); // expect: Double x 500
    keep(i % 100); // expect: nothing
  }

  private static void indirectly(int i) throws Throwable {
    Supplier<Plain> maker = Plain::new;
    keep((Supplier<Integer>) () -> i); // expect: lambda x 500
    keep(maker.get()); // expect: Plain x 500
    keep(REFLECTED.newInstance()); // expect: Plain x 500
    keep((Plain) HANDLE.invokeExact()); // expect: Plain x 500
    keep((long[]) COLLECTOR.invokeExact(1L, 2L)); // expect: long[] x 500
    keep((Object) ALLOCATE.invokeExact(Deep.class)); // expect: Deep x 500
  }

  private static void deserialize() throws IOException, ClassNotFoundException {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(SERIALIZED))) {
      keep(in.readObject()); // expect: Plain x 500
    }
  }

  /** The compiler could remove all of these. They count as allocated whether or not it does. */
  private static void dropped(int i) {
    PLAIN.value += new Pair(i, null).left(); // allocated: Pair x 500
    PLAIN.value += new int[] {i}[0]; // allocated: int[] x 500
    Integer boxed = 1000 + i; // allocated: Integer x 500
    PLAIN.value += boxed;
  }

  private static void keep(Object object) {
    KEPT[next++] = object;
  }
}
