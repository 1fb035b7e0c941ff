package programs.analysis;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import jdk.jfr.Recording;

/** Writes a heap dump and a JFR recording, which people mistake for snapshots. */
public final class OtherDumps {
  private OtherDumps() {}

  public static void main(String[] args) throws IOException {
    ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).dumpHeap(args[0], true);
    try (Recording recording = new Recording()) {
      recording.start();
      recording.dump(Path.of(args[1]));
    }
  }
}
