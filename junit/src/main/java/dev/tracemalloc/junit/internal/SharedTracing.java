package dev.tracemalloc.junit.internal;

import dev.tracemalloc.Options;
import dev.tracemalloc.Tracemalloc;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/**
 * The JVM's one tracing run, which parallel tests share. The first test starts it unless it is on,
 * and the last one leaves it as the first found it.
 */
final class SharedTracing {
  private static final int FRAMES = 25;

  private static int users;
  private static boolean started;
  private static Optional<Options> found = Optional.empty();

  private SharedTracing() {}

  /** Makes sure that tracing is on until {@link #release}, and if need be that it is exact. */
  static synchronized void acquire(boolean exact) {
    try {
      join(exact);
    } catch (IllegalStateException complaint) {
      MissingAgent.load(complaint);
      join(exact);
    }
    users++;
  }

  static synchronized void release() {
    if (--users == 0 && started) {
      started = false;
      found.ifPresentOrElse(Tracemalloc::restart, Tracemalloc::stop);
    }
  }

  private static void join(boolean exact) {
    Optional<Options> current = Tracemalloc.getOptions();
    if (current.isPresent() && current.get().tracesHeap()) {
      requireComplete(current.get(), exact);
    } else {
      Tracemalloc.start(FRAMES);
      found = current;
      started = true;
    }
  }

  private static void requireComplete(Options options, boolean exact) {
    refuseIf(exact && options.sampleInterval() > 0, "sample", "gives only estimates");
    refuseIf(!options.includes().isEmpty(), "include", "leaves allocations out");
    refuseIf(!options.excludes().isEmpty(), "exclude", "leaves allocations out");
    refuseIf(options.minSize() > 0, "min-size", "leaves allocations out");
    refuseIf(
        exact && options.jdkFrames(), "jdk-frames", "hides whether JUnit or the test allocated");
  }

  private static void refuseIf(boolean present, String option, String harm) {
    if (present) {
      throw new ExtensionConfigurationException(
          "This test's memory cannot be checked: tracing is already on with the option '%s', which %s. Run the tests without it."
              .formatted(option, harm));
    }
  }
}
