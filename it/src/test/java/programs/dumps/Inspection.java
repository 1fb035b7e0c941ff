package programs.dumps;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.util.function.Consumer;
import javax.management.ObjectName;

/** Lets a test dump and measure this JVM. It obeys one command a line, and answers each. */
final class Inspection {
  private static final String[] SIGNATURE = {String[].class.getName()};

  private Inspection() {}

  /** Obeys {@code dump FILE} and {@code live}, and passes other commands on. */
  static void serve(Consumer<String> others) throws Exception {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    HotSpotDiagnosticMXBean jvm =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    liveBytes();
    System.out.println("ready");
    int number = 0;
    for (String line; (line = in.readLine()) != null; ) {
      if (line.startsWith("dump ")) {
        jvm.dumpHeap(line.substring("dump ".length()), true);
      } else if (!line.equals("live")) {
        others.accept(line);
      }
      long live = line.equals("live") ? liveBytes() : 0;
      System.out.println("answer " + ++number + ": " + live);
    }
    System.exit(0);
  }

  /** The total of the JVM's class histogram. */
  private static long liveBytes() throws Exception {
    ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
    String histogram =
        (String)
            ManagementFactory.getPlatformMBeanServer()
                .invoke(commands, "gcClassHistogram", new Object[] {new String[0]}, SIGNATURE);
    return Long.parseLong(histogram.replaceFirst("(?s).*\\sTotal +\\d+ +", "").trim());
  }
}
