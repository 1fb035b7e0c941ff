package dev.tracemalloc.internal.agent.jvm;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs jcmd's commands directly: the public way would start the platform's MBean server. */
public final class Diagnostics {
  private static final String INTERNALS = "com.sun.management.internal";

  private record Executor(Object bean, Method execute) {}

  private final Instrumentation instrumentation;
  private volatile @Nullable Executor executor;

  public Diagnostics(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** What the command prints; empty if this JVM lacks it, or the module jdk.management. */
  public Optional<String> run(String command) {
    try {
      Executor known = executor == null ? find() : executor;
      executor = known;
      return known == null
          ? Optional.empty()
          : Optional.ofNullable((String) known.execute().invoke(known.bean(), command));
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return Optional.empty();
    }
  }

  private @Nullable Executor find() throws ReflectiveOperationException {
    Optional<Module> management = ModuleLayer.boot().findModule("jdk.management");
    if (management.isEmpty()) {
      return null;
    }
    Map<String, Set<Module>> opens = Map.of(INTERNALS, Set.of(getClass().getModule()));
    instrumentation.redefineModule(management.get(), Set.of(), Map.of(), opens, Set.of(), Map.of());
    // This loads the native library.
    Class.forName(INTERNALS + ".PlatformMBeanProviderImpl");
    Class<?> type = Class.forName(INTERNALS + ".DiagnosticCommandImpl");
    Method instance = type.getDeclaredMethod("getDiagnosticCommandMBean");
    Method execute = type.getDeclaredMethod("executeDiagnosticCommand", String.class);
    instance.setAccessible(true);
    execute.setAccessible(true);
    return new Executor(instance.invoke(null), execute);
  }
}
