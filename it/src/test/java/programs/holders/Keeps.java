package programs.holders;

import dev.tracemalloc.Holder;
import dev.tracemalloc.Tracemalloc;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Keeps what one line makes in two places, and then does what its argument says. */
public final class Keeps {
  public static final int CARTS = 3000;
  public static final int RECEIPTS = 1000;

  private static final Map<Integer, byte[]> BY_USER = new HashMap<>();
  private static final List<byte[]> HISTORY = new ArrayList<>();

  private Keeps() {}

  public static void main(String[] args) throws Exception {
    for (int i = 0; i < CARTS; i++) {
      BY_USER.put(i, make());
    }
    for (int i = 0; i < RECEIPTS; i++) {
      HISTORY.add(make());
      make();
    }
    if (args[0].equals("find")) {
      find(new WeakReference<>(BY_USER.get(7)));
      find(new PhantomReference<>(HISTORY.get(7), null));
      find(new WeakReference<>(make()));
    } else if (args[0].equals("wait")) {
      System.out.println("ready");
      System.in.readAllBytes();
    }
  }

  private static byte[] make() {
    return new byte[1008]; // expect: byte[] x 4000
  }

  private static void find(Reference<?> reference) {
    System.out.println(Tracemalloc.findHolder(reference).map(Holder::key).orElse("collected"));
  }
}
