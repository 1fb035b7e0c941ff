package programs.sampling;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Knows nothing of the tracer. After a line of input, or at its end, it keeps {@link #BYTES}. */
public final class Hoards {
  public static final int BYTES = 64 << 20;

  private static final List<byte[]> KEPT = new ArrayList<>(BYTES / 1024);

  private Hoards() {}

  public static void main(String[] args) throws IOException {
    System.out.println("ready");
    var unused = System.in.read();
    keep();
    System.out.println("kept");
    unused = System.in.readAllBytes().length;
  }

  private static void keep() {
    for (int i = 0; i < BYTES / 1024; i++) {
      KEPT.add(new byte[1008]);
    }
  }
}
