package dev.tracemalloc.internal.agent.jvm;

import java.lang.instrument.Instrumentation;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import jdk.internal.access.SharedSecrets;
import jdk.internal.misc.VM;
import org.jspecify.annotations.Nullable;

/** Forces a full collection, whatever flags the JVM was given. */
public final class HeapCollector {
  private static final long FINALIZER_PATIENCE_NANOS = 1_000_000_000;
  private static final long GARBAGE_PATIENCE_NANOS = 20_000_000_000L;
  private static final int TRIES = 3;

  private final Instrumentation instrumentation;

  @SuppressWarnings("UnusedVariable") // Storing garbage here keeps the compiler from dropping it.
  private volatile byte @Nullable [] garbage;

  public HeapCollector(Instrumentation instrumentation) {
    this.instrumentation = instrumentation;
  }

  /** Returns whether a full collection happened. */
  public boolean collect(boolean finalizers) {
    boolean collected = collectOnce();
    if (collected && finalizers) {
      // An object with a finalizer goes in the first collection after the JVM has run that.
      awaitFinalizers();
      collected = collectOnce();
    }
    return collected;
  }

  private boolean collectOnce() {
    WeakReference<Object> witness = new WeakReference<>(new Object());
    boolean concurrent = JvmFlags.usesConcurrentCollector();
    if (!concurrent && JvmFlags.isOn("ExplicitGCInvokesConcurrent")) {
      // G1's concurrent cycle leaves young garbage behind; a histogram's collection does not.
      return diagnose("GC.class_histogram") && witness.refersTo(null);
    }
    // A JNI critical section can make the JVM skip a collection.
    for (int i = 0; i < TRIES; i++) {
      if (JvmFlags.isOn("DisableExplicitGC")) {
        diagnose("GC.run");
      } else {
        System.gc();
      }
      if (witness.refersTo(null)) {
        return true;
      }
    }
    // With generations, a provoked cycle frees the young garbage alone.
    return JvmFlags.isOn("UseShenandoahGC") && provoke() && !mayHaveGenerations();
  }

  private static boolean mayHaveGenerations() {
    String mode = JvmFlags.valueOf("ShenandoahGCMode");
    return mode.isEmpty() ? Runtime.version().feature() > 25 : mode.equals("generational");
  }

  /** Shenandoah obeys DisableExplicitGC even for diagnostic commands, but not a filling heap. */
  private boolean provoke() {
    long start = System.nanoTime();
    // The first cycle may have begun before the objects in question died.
    for (int cycle = 0; cycle < 2; cycle++) {
      WeakReference<Object> witness = new WeakReference<>(new Object());
      while (!witness.refersTo(null) && System.nanoTime() - start < GARBAGE_PATIENCE_NANOS) {
        garbage = new byte[64 * 1024];
      }
    }
    garbage = null;
    return System.nanoTime() - start < GARBAGE_PATIENCE_NANOS;
  }

  private static void awaitFinalizers() {
    long start = System.nanoTime();
    try {
      while (SharedSecrets.getJavaLangRefAccess().waitForReferenceProcessing()) {
        // The JVM is still handing references to their queues.
      }
      do {
        Thread.sleep(2);
      } while (VM.getFinalRefCount() > 0 && System.nanoTime() - start < FINALIZER_PATIENCE_NANOS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Runs a jcmd command directly: the public way would start the platform's MBean server. */
  private boolean diagnose(String command) {
    String internals = "com.sun.management.internal";
    Optional<Module> management = ModuleLayer.boot().findModule("jdk.management");
    if (management.isEmpty()) {
      return false;
    }
    try {
      Map<String, Set<Module>> opens = Map.of(internals, Set.of(getClass().getModule()));
      instrumentation.redefineModule(
          management.get(), Set.of(), Map.of(), opens, Set.of(), Map.of());
      Class.forName(internals + ".PlatformMBeanProviderImpl");
      Class<?> type = Class.forName(internals + ".DiagnosticCommandImpl");
      Method instance = type.getDeclaredMethod("getDiagnosticCommandMBean");
      Method execute = type.getDeclaredMethod("executeDiagnosticCommand", String.class);
      instance.setAccessible(true);
      execute.setAccessible(true);
      execute.invoke(instance.invoke(null), command);
      return true;
    } catch (ReflectiveOperationException | RuntimeException e) {
      // The snapshot will say that no collection happened.
      return false;
    }
  }
}
