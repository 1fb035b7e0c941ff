package dev.tracemalloc.internal.agent.record;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells the JDK's classes and the tracer's own from the application's. */
public final class Origins {
  private static volatile Set<String> jdkModules = Set.of();
  private static volatile Set<String> apiClasses = Set.of();

  private Origins() {}

  /** Takes the modules of the runtime image, and the classes of the package dev.tracemalloc. */
  public static void initialize(Set<String> modules, Set<String> api) {
    jdkModules = modules;
    apiClasses = api;
  }

  public static boolean isJdk(@Nullable String moduleName, String className) {
    // JDK 17 generates its reflection accessors into loaders of their own, outside any module.
    return moduleName == null
        ? className.startsWith("jdk.internal.reflect.")
        : jdkModules.contains(moduleName);
  }

  /** Whether the class is the tracer's, in whichever loader. */
  public static boolean isTracer(String className) {
    return className.startsWith("dev.tracemalloc.internal.")
        || className.startsWith("java.lang.Tracemalloc")
        || apiClasses.contains(className);
  }
}
