package programs.hosts;

import java.io.IOException;

/** Gives up all its permissions, allocates, and exits when its input ends. */
public final class Confined {
  private static final Object[] kept = new Object[100];

  private Confined() {}

  @SuppressWarnings("removal")
  public static void main(String[] args) throws IOException {
    if (System.getSecurityManager() == null) {
      System.setSecurityManager(new SecurityManager());
    }
    for (int i = 0; i < kept.length; i++) {
      kept[i] = new byte[1 << 16]; // expect: byte[] x 100
    }
    var unused = System.in.read();
    System.exit(7);
  }
}
