package dev.tracemalloc.internal.agent.jvm;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Runs a jcmd command directly: the public way would start the platform's MBean server. */
final class DiagnosticCommand {
  private static final String INTERNALS = "com.sun.management.internal";

  private DiagnosticCommand() {}

  /** Returns whether it ran. A runtime without the module jdk.management has no commands. */
  static boolean run(Instrumentation instrumentation, String command) {
    Optional<Module> management = ModuleLayer.boot().findModule("jdk.management");
    if (management.isEmpty()) {
      return false;
    }
    try {
      Map<String, Set<Module>> opens =
          Map.of(INTERNALS, Set.of(DiagnosticCommand.class.getModule()));
      instrumentation.redefineModule(
          management.get(), Set.of(), Map.of(), opens, Set.of(), Map.of());
      Class.forName(INTERNALS + ".PlatformMBeanProviderImpl");
      Class<?> type = Class.forName(INTERNALS + ".DiagnosticCommandImpl");
      Method instance = type.getDeclaredMethod("getDiagnosticCommandMBean");
      Method execute = type.getDeclaredMethod("executeDiagnosticCommand", String.class);
      instance.setAccessible(true);
      execute.setAccessible(true);
      execute.invoke(instance.invoke(null), command);
      return true;
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return false;
    }
  }
}
