package dev.tracemalloc.junit.internal;

import java.lang.reflect.Method;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeTestExecutionCallback;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Gives each test a {@link Measurement}.
 *
 * <p>The test is labelled in an interceptor, since only that runs on the test's own thread under
 * {@code @Timeout}. Tracing is held by callbacks, which run even if that thread never returns.
 */
public final class MemoryExtension
    implements BeforeTestExecutionCallback, InvocationInterceptor, AfterEachCallback {

  @Override
  public void beforeTestExecution(ExtensionContext context) {
    MissingAgent.requireApi();
    store(context).put(Measurement.class, new Measurement(context));
  }

  @Override
  public void interceptTestMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    store(context).get(Measurement.class, Measurement.class).run(test);
  }

  @Override
  public void interceptTestTemplateMethod(
      Invocation<Void> test, ReflectiveInvocationContext<Method> method, ExtensionContext context)
      throws Throwable {
    interceptTestMethod(test, method, context);
  }

  @Override
  public void interceptDynamicTest(
      Invocation<Void> test, DynamicTestInvocationContext dynamic, ExtensionContext context)
      throws Throwable {
    Measurement measurement = new Measurement(context);
    try {
      measurement.run(test);
      measurement.verify();
    } finally {
      measurement.end();
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (store(context).remove(Measurement.class) instanceof Measurement measurement) {
      try {
        // A test that failed has skipped its cleanup, and its own failure is the one to read.
        if (context.getExecutionException().isEmpty()) {
          measurement.verify();
        }
      } finally {
        measurement.end();
      }
    }
  }

  private static ExtensionContext.Store store(ExtensionContext context) {
    return context.getStore(ExtensionContext.Namespace.create(MemoryExtension.class));
  }
}
