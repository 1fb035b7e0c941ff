package programs.cost;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.tracemalloc.Options;
import dev.tracemalloc.Tracemalloc;
import java.lang.management.ManagementFactory;
import java.util.Arrays;

/** Outgrows the tracer's budget, and ends when the JVM's survivor ratio is its default again. */
public final class Thins {
  private Thins() {}

  public static void main(String[] args) throws InterruptedException {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    Tracemalloc.start(Options.parse("tune,max-memory=2m"));
    System.out.println(vm.getVMOption("SurvivorRatio").getValue());
    Object[] kept = new Object[200_000];
    Arrays.setAll(kept, i -> new int[1]);
    while (!vm.getVMOption("SurvivorRatio").getValue().equals("8")) {
      Thread.sleep(10);
    }
    System.out.println(Tracemalloc.takeSnapshot().isExact() + " " + kept.length);
  }
}
