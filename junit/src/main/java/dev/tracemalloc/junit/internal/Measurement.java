package dev.tracemalloc.junit.internal;

import dev.tracemalloc.Scope;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Tracemalloc;
import dev.tracemalloc.junit.internal.Limits.Limit;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/** Holds one test to the limits of its annotations. It holds tracing until it ends. */
final class Measurement {
  private final ExtensionContext context;
  private final Limits limits;
  private final Task task;
  private final Scope resourceWatch;

  Measurement(ExtensionContext context) {
    this.context = context;
    limits = Limits.of(context);
    task = new Task(context.getDisplayName());
    SharedTracing.acquire(limits.countsBytes());
    try {
      resourceWatch = limits.resources() ? Tracemalloc.watchResources() : () -> {};
    } catch (RuntimeException e) {
      SharedTracing.release();
      throw e;
    }
  }

  void run(Invocation<Void> test) throws Throwable {
    task.run(test::proceed);
  }

  /** Throws an AssertionError unless the test is known to have kept its limits. */
  void verify() {
    if (!task.hasRun()) {
      return;
    }
    try (Scope pause = Tracemalloc.pause()) {
      Snapshot test = settled();
      Snapshot held = leaks(test) ? task.withHolders(test) : test;
      List<String> failures = failures(test, held);
      if (!failures.isEmpty()) {
        failures.addAll(Verdicts.warnings(held));
        failures.addAll(ReportFiles.write(nameOf(context), List.of(held)));
        throw Verdicts.failure(failures);
      }
      Task.warnings(test).forEach(warning -> context.publishReportEntry("tracemalloc", warning));
    }
  }

  void end() {
    resourceWatch.close();
    SharedTracing.release();
  }

  private List<String> failures(Snapshot test, Snapshot held) {
    List<String> failures = new ArrayList<>();
    limits
        .allocations()
        .flatMap(limit -> Verdicts.onAllocations(limit, test))
        .ifPresent(failures::add);
    limits.leaks().flatMap(limit -> Verdicts.onLeaks(limit, test, held)).ifPresent(failures::add);
    if (unclosed(test)) {
      failures.add(Verdicts.onResources(test));
    }
    if (failures.isEmpty() && limits.countsBytes() && !test.isExact()) {
      failures.add(Verdicts.ESTIMATES);
    }
    return failures;
  }

  private Snapshot settled() {
    // What is within the limit with its garbage is within it without, and needs no collection.
    Snapshot test = task.look(false);
    test = leaks(test) ? task.look(true) : test;
    for (Settling settling = new Settling();
        (leaks(test) || unclosed(test)) && settling.await(); ) {
      test = task.look(limits.leaks().isPresent());
    }
    return test;
  }

  private boolean leaks(Snapshot test) {
    return test.totalSize() > limits.leaks().map(Limit::bytes).orElse(Long.MAX_VALUE);
  }

  private boolean unclosed(Snapshot test) {
    return limits.resources() && test.resources().totalCount() > 0;
  }

  /** A dynamic test has no method, and goes by its factory's. */
  private static String nameOf(ExtensionContext test) {
    return test.getTestMethod()
        .map(method -> test.getRequiredTestClass().getName() + "." + method.getName())
        .or(() -> test.getParent().map(Measurement::nameOf))
        .orElse("test");
  }
}
