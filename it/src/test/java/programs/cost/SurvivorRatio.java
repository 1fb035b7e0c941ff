package programs.cost;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.tracemalloc.Options;
import dev.tracemalloc.Tracemalloc;
import java.lang.management.ManagementFactory;

/**
 * Prints the JVM's survivor ratio while sampling, while exact with the options given, and after a
 * stop.
 */
public final class SurvivorRatio {
  private SurvivorRatio() {}

  public static void main(String[] args) {
    Tracemalloc.start(Options.parse("sample=512k,tune"));
    print();
    Tracemalloc.stop();
    Tracemalloc.start(Options.parse(args[0]));
    print();
    Tracemalloc.stop();
    print();
  }

  private static void print() {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    System.out.println(vm.getVMOption("SurvivorRatio").getValue());
  }
}
