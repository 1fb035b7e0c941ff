package programs.junit;

import dev.tracemalloc.Options;
import dev.tracemalloc.Tracemalloc;

/** Starts tracing in each way that cannot give a verdict, and runs a test under it. */
public final class Misconfigured {
  public static void main(String[] args) {
    for (String options : args) {
      Tracemalloc.start(Options.parse(options));
      Launch.main(new String[] {"1", "1", Unmeasurable.class.getName()});
      Tracemalloc.stop();
    }
  }
}
