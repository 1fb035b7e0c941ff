package programs.sampling;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Leaves each kind of garbage that one concurrent cycle would miss, and takes a snapshot. */
public final class Leftovers {
  public static final int KEPT_BYTES = 16 << 20;

  private static final List<Object> KEPT = new ArrayList<>();
  private static Object[] doomed;
  static volatile Object sink;

  private Leftovers() {}

  public static void main(String[] args) throws IOException {
    keep();
    tenured();
    churn(400);
    heldByDeadArray();
    large();
    doomed = null;
    recent();
    Tracemalloc.takeSnapshot().dump(Path.of(args[0]));
    // The traces must follow their objects again afterwards.
    System.out.println(
        Tracemalloc.getObjectTraceback(KEPT.get(0)).orElseThrow().mostRecent().methodName());
    System.out.println(
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class)
            .getVMOption("G1PeriodicGCInterval")
            .getValue());
  }

  private static void keep() {
    KEPT.add(new byte[KEPT_BYTES / 2]);
    for (int i = 0; i < KEPT_BYTES / 2 / 1024; i++) {
      KEPT.add(new byte[1008]);
    }
  }

  private static void tenured() {
    doomed = new Object[8192];
    for (int i = 1; i < doomed.length; i++) {
      doomed[i] = new byte[1008];
    }
  }

  private static void heldByDeadArray() {
    Object[] array = new Object[1 << 20];
    for (int i = 0; i < 1024; i++) {
      array[i] = new byte[1008];
    }
    doomed[0] = array;
  }

  private static void large() {
    for (int i = 0; i < 4; i++) {
      sink = new byte[4 << 20];
    }
    sink = null;
  }

  private static void recent() {
    for (int i = 0; i < 2048; i++) {
      sink = new byte[1008];
    }
    sink = null;
  }

  private static void churn(int megabytes) {
    for (int i = 0; i < megabytes * 1024; i++) {
      sink = new byte[1008];
    }
    sink = null;
  }
}
