package dev.tracemalloc.junit.internal;

import dev.tracemalloc.Scope;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Tracemalloc;
import dev.tracemalloc.junit.internal.Limits.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;

/** One test's allocations, told from all others by a task label. It holds tracing until it ends. */
final class Measurement {
  private static final AtomicLong NUMBERS = new AtomicLong();

  /**
   * A thread that is ending still holds its work, and a cleaner frees a direct buffer only after
   * the collection. So a leak must outlast each of these waits, in milliseconds.
   */
  private static final int[] SETTLING = {10, 50, 250};

  private final ExtensionContext context;
  private final Limits limits;
  private final String label;
  private final Scope resourceWatch;

  /** Null until the test runs. Its trace proves that nothing has dropped the test's traces. */
  private volatile @Nullable Witness witness;

  Measurement(ExtensionContext context) {
    this.context = context;
    limits = Limits.of(context);
    label = "test " + NUMBERS.incrementAndGet() + ": " + context.getDisplayName();
    SharedTracing.acquire(limits.countsBytes());
    try {
      resourceWatch = limits.resources() ? Tracemalloc.watchResources() : () -> {};
    } catch (RuntimeException e) {
      SharedTracing.release();
      throw e;
    }
  }

  void run(Invocation<Void> test) throws Throwable {
    try (Scope task = Tracemalloc.task(label)) {
      witness = new Witness();
      test.proceed();
    }
  }

  /** Throws an AssertionError unless the test is known to have kept its limits. */
  void verify() {
    if (witness == null) {
      return;
    }
    try (Scope pause = Tracemalloc.pause()) {
      Snapshot test = settled();
      List<String> failures = new ArrayList<>();
      limits
          .allocations()
          .flatMap(limit -> Verdicts.onAllocations(limit, test))
          .ifPresent(failures::add);
      limits.leaks().flatMap(limit -> Verdicts.onLeaks(limit, test)).ifPresent(failures::add);
      if (unclosed(test)) {
        failures.add(Verdicts.onResources(test));
      }
      if (failures.isEmpty() && limits.countsBytes() && !test.isExact()) {
        failures.add(Verdicts.ESTIMATES);
      }
      if (!failures.isEmpty()) {
        test.warnings().forEach(warning -> failures.add("Warning: " + warning));
        throw failure(String.join("\n\n", failures));
      }
      test.warnings().forEach(warning -> context.publishReportEntry("tracemalloc", warning));
    }
  }

  void end() {
    resourceWatch.close();
    SharedTracing.release();
  }

  private Snapshot settled() {
    // What is within the limit with its garbage is within it without, and needs no collection.
    Snapshot test = look(false);
    test = leaks(test) ? look(true) : test;
    try {
      for (int i = 0; i < SETTLING.length && (leaks(test) || unclosed(test)); i++) {
        Thread.sleep(SETTLING[i]);
        test = look(limits.leaks().isPresent());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return test;
  }

  private boolean leaks(Snapshot test) {
    return test.totalSize() > limits.leaks().map(Limit::bytes).orElse(Long.MAX_VALUE);
  }

  private boolean unclosed(Snapshot test) {
    return limits.resources() && test.resources().totalCount() > 0;
  }

  private Snapshot look(boolean collect) {
    if (Tracemalloc.isTracing()) {
      Snapshot task = Tracemalloc.takeTaskSnapshot(label, collect);
      String proof = Witness.class.getName();
      if (!task.isExact() || task.groups().stream().anyMatch(row -> row.type().equals(proof))) {
        return JUnitFrames.removeFrom(task);
      }
    }
    throw failure(Verdicts.TRACES_LOST);
  }

  /** Has no stack trace, which would read as more frames of the last site. */
  private static AssertionError failure(String message) {
    AssertionError failure = new AssertionError(message);
    failure.setStackTrace(new StackTraceElement[0]);
    return failure;
  }

  private static final class Witness {}
}
