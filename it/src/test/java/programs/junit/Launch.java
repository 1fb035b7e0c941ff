package programs.junit;

import dev.tracemalloc.Tracemalloc;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/**
 * Runs test classes: {@code Launch ROUNDS THREADS CLASS...}. A test says with a tag how it should
 * end, and one with no such tag should pass.
 */
public final class Launch implements TestExecutionListener {
  static final String ALLOCATES = "@LimitAllocations";
  static final String LEAKS = "@LimitLeaks";
  static final String UNCLOSED = "@NoResourceLeaks";
  static final String GROWS = "assertNoGrowth:";
  static final String UNCHECKED = "checked:";

  private final AtomicInteger tests = new AtomicInteger();
  private final AtomicInteger wrong = new AtomicInteger();
  private volatile boolean verbose = true;

  public static void main(String[] args) {
    String parallel = "junit.jupiter.execution.parallel.";
    var request =
        LauncherDiscoveryRequestBuilder.request()
            .enableImplicitConfigurationParameters(false)
            .configurationParameter(parallel + "enabled", String.valueOf(!args[1].equals("1")))
            .configurationParameter(
                parallel + "config.executor-service", System.getProperty("pool", "FORK_JOIN_POOL"))
            .configurationParameter(parallel + "mode.default", "concurrent")
            .configurationParameter(parallel + "config.strategy", "fixed")
            .configurationParameter(parallel + "config.fixed.parallelism", args[1]);
    for (int i = 2; i < args.length; i++) {
      request.selectors(DiscoverySelectors.selectClass(args[i]));
    }
    Launch listener = new Launch();
    var found = Tracemalloc.getOptions();
    int changed = 0;
    for (int round = Integer.parseInt(args[0]); round > 0; round--) {
      LauncherFactory.create().execute(request.build(), listener);
      changed += Tracemalloc.getOptions().equals(found) ? 0 : 1;
      listener.verbose = false;
    }
    System.out.println(
        listener.tests
            + " tests, "
            + listener.wrong
            + " wrong, tracing "
            + (changed == 0 ? "as found" : "changed"));
  }

  @Override
  public void executionFinished(TestIdentifier test, TestExecutionResult result) {
    String message = result.getThrowable().map(Throwable::toString).orElse("");
    // A dynamic test can have no tag, and says it with its name.
    var expected =
        test.getDisplayName().equals(LEAKS)
            ? List.of(LEAKS)
            : test.getTags().stream().map(TestTag::getName).toList();
    boolean right =
        (expected.isEmpty() || !test.isTest())
            ? message.isEmpty()
            : expected.stream().allMatch(message::contains);
    tests.addAndGet(test.isTest() ? 1 : 0);
    wrong.addAndGet(right ? 0 : 1);
    if (!right || (verbose && !message.isEmpty())) {
      System.out.println((right ? "" : "WRONG ") + test.getDisplayName() + " " + message);
    }
  }
}
