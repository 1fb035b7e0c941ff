package programs.cost;

import java.lang.ref.WeakReference;
import java.util.Arrays;

/** Makes small garbage, then large garbage until there is a young collection. */
public final class Collects {
  public static final int OBJECTS = 100_000;

  @SuppressWarnings("UnusedVariable")
  private static volatile byte[] filler;

  private Collects() {}

  public static void main(String[] args) {
    Arrays.setAll(new Object[OBJECTS], i -> new int[1]);
    WeakReference<Object> witness = new WeakReference<>(new Object());
    while (!witness.refersTo(null)) {
      filler = new byte[100_000];
    }
  }
}
