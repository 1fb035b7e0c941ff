package dev.tracemalloc.internal.agent.boot.v2;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.instrument.Instrumentation;
import java.net.URISyntaxException;
import java.net.URL;
import java.security.AllPermission;
import java.security.Permissions;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Loads the agent apart from the application. Only this loader is given the JDK's internals, and
 * the application's own copy of the API, of whatever version, never meets the agent's classes.
 *
 * <p>It supplies the names of the jar's classes, which the agent needs and cannot list by itself.
 */
final class AgentLoader extends ClassLoader
    implements Supplier<List<String>>, Function<String, List<String>>, LongSupplier {
  static {
    registerAsParallelCapable();
  }

  /** Reaches the boot loader alone, and unlike Class.forName needs no permission for it. */
  private final ClassLoader boot = new ClassLoader(null) {};

  private final ZipFile jar;
  private final ProtectionDomain domain;

  private AgentLoader(ZipFile jar) {
    super("tracemalloc", getPlatformClassLoader());
    this.jar = jar;
    Permissions all = new Permissions();
    all.add(new AllPermission());
    domain = new ProtectionDomain(null, all);
  }

  static ClassLoader open(Instrumentation instrumentation) throws IOException, URISyntaxException {
    if (AgentLoader.class.getClassLoader() == null) {
      throw new IllegalStateException(
          "the jar is on the boot class path; take it off, since -javaagent is enough");
    }
    URL location = AgentLoader.class.getProtectionDomain().getCodeSource().getLocation();
    AgentLoader loader = new AgentLoader(new ZipFile(new File(location.toURI())));
    Set<Module> agent = Set.of(loader.getUnnamedModule());
    Map<String, Set<Module>> exports =
        Map.of(
            "jdk.internal.access", agent, "jdk.internal.loader", agent, "jdk.internal.misc", agent);
    instrumentation.redefineModule(
        Object.class.getModule(), Set.of(), exports, Map.of(), Set.of(), Map.of());
    return loader;
  }

  @Override
  public List<String> get() {
    return namesIn("", false);
  }

  /** The classes in a package and those below it, which may be a bundled library's. */
  @Override
  public List<String> apply(String packageName) {
    return namesIn(packageName.replace('.', '/') + '/', true);
  }

  private List<String> namesIn(String folder, boolean shadedToo) {
    List<String> names = new ArrayList<>();
    for (Enumeration<? extends ZipEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
      String entry = entries.nextElement().getName();
      if (entry.startsWith(folder)
          && entry.endsWith(".class")
          && (shadedToo || !entry.contains("/shaded/"))) {
        names.add(entry.substring(0, entry.length() - ".class".length()).replace('/', '.'));
      }
    }
    return names;
  }

  /** A number that tells this jar's contents from those of any other build. */
  @Override
  public long getAsLong() {
    long sum = 0;
    for (Enumeration<? extends ZipEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
      sum = sum * 0x9E3779B97F4A7C15L + entries.nextElement().getCrc();
    }
    return sum;
  }

  /**
   * Never asks the parent for the tracer's classes: where the jar is on the module path too, the
   * parent would answer with the application's copy.
   */
  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("dev.tracemalloc.")) {
      return super.loadClass(name, resolve);
    } else if (name.startsWith("dev.tracemalloc.internal.agent.record.")) {
      return boot.loadClass(name);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream in = getResourceAsStream(name.replace('.', '/') + ".class")) {
      if (in == null) {
        throw new ClassNotFoundException(name);
      }
      byte[] bytes = in.readAllBytes();
      return defineClass(name, bytes, 0, bytes.length, domain);
    } catch (IOException e) {
      throw new ClassNotFoundException(name, e);
    }
  }

  @Override
  public @Nullable InputStream getResourceAsStream(String name) {
    ZipEntry entry = jar.getEntry(name);
    try {
      return entry == null ? null : jar.getInputStream(entry);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
