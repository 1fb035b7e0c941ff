package programs.hosts;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/**
 * Runs {@link Guest} as an application server would: from jars of its own, in a loader that asks
 * its parent for {@code java.*} alone. Then drops that loader, and fails unless it is collected.
 */
public final class Container {
  private Container() {}

  /** Takes the snapshot's file, then the jars. */
  public static void main(String[] args) throws Exception {
    WeakReference<ClassLoader> loader = deploy(args);
    for (int i = 0; i < 20 && !loader.refersTo(null); i++) {
      System.gc();
    }
    System.out.println(loader.refersTo(null) ? "unloaded" : "pinned");
  }

  private static WeakReference<ClassLoader> deploy(String[] args)
      throws IOException, ReflectiveOperationException {
    URL[] jars = new URL[args.length - 1];
    for (int i = 0; i < jars.length; i++) {
      jars[i] = Path.of(args[i + 1]).toUri().toURL();
    }
    try (URLClassLoader loader = new ChildFirst(jars)) {
      Class<?> guest = loader.loadClass("programs.hosts.Guest");
      guest.getMethod("main", String[].class).invoke(null, (Object) args);
      // The old ASM has this class where the new one has an abstract class.
      System.out.println(loader.loadClass("org.objectweb.asm.ClassVisitor").isInterface());
      return new WeakReference<>(loader);
    }
  }

  private static final class ChildFirst extends URLClassLoader {
    ChildFirst(URL[] jars) {
      super(jars);
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      Class<?> loaded = findLoadedClass(name);
      if (loaded != null) {
        return loaded;
      }
      return name.startsWith("java.") ? super.loadClass(name, resolve) : findClass(name);
    }
  }
}
