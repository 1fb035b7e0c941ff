package dev.tracemalloc.internal.agent.launch;

import dev.tracemalloc.internal.agent.record.Origins;
import dev.tracemalloc.internal.agent.record.Vm;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import jdk.internal.access.SharedSecrets;
import jdk.internal.loader.BootLoader;
import jdk.internal.misc.Unsafe;
import org.objectweb.asm.ClassReader;

/**
 * Defines the record package in the boot loader, class by class. Adding the jar to the boot class
 * path would do the same, and make the JVM warn that class sharing is off.
 */
final class BootClasses {
  private static final String RECORD = "dev.tracemalloc.internal.agent.record.";
  private static final String API = "dev.tracemalloc.";

  private BootClasses() {}

  static void define(Instrumentation instrumentation) throws IOException {
    ClassLoader loader = BootClasses.class.getClassLoader();
    Set<Module> boot = Set.of(BootLoader.getUnnamedModule());
    Map<String, Set<Module>> exports = Map.of("jdk.internal.misc", boot);
    instrumentation.redefineModule(
        Object.class.getModule(), boot, exports, Map.of(), Set.of(), Map.of());

    @SuppressWarnings("unchecked")
    List<String> names = ((Supplier<List<String>>) loader).get();
    Set<String> api = new HashSet<>();
    Map<String, Class<?>> defined = new TreeMap<>();
    for (String name : names) {
      if (name.startsWith(RECORD) && !name.endsWith("package-info")) {
        define(name, loader, defined);
      } else if (name.lastIndexOf('.') == API.length() - 1) {
        api.add(name);
      }
    }
    // An initializer that ran inside a hook could overflow the stack, and fail for good.
    for (Class<?> type : defined.values()) {
      Unsafe.getUnsafe().ensureClassInitialized(type);
    }
    Vm.initialize(instrumentation);
    Origins.initialize(jdkModules(), api);
  }

  /** Supertypes go first, since the boot loader cannot find them by itself. */
  private static void define(String name, ClassLoader loader, Map<String, Class<?>> defined)
      throws IOException {
    if (!name.startsWith(RECORD) || defined.containsKey(name)) {
      return;
    }
    try (InputStream in = loader.getResourceAsStream(name.replace('.', '/') + ".class")) {
      byte[] bytes = in.readAllBytes();
      ClassReader header = new ClassReader(bytes);
      define(header.getSuperName().replace('/', '.'), loader, defined);
      for (String face : header.getInterfaces()) {
        define(face.replace('/', '.'), loader, defined);
      }
      defined.put(
          name, SharedSecrets.getJavaLangAccess().defineClass(null, name, bytes, null, null));
    }
  }

  private static Set<String> jdkModules() {
    Set<String> names = new HashSet<>();
    for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
      String name = module.descriptor().name();
      // An image made by jlink may hold the application's modules too.
      if (name.startsWith("java.") || name.startsWith("jdk.")) {
        names.add(name);
      }
    }
    return names;
  }
}
