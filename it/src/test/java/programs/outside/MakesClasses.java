package programs.outside;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** Keeps some loaders and generated classes, and drops others. */
public final class MakesClasses {
  private static final List<Object> PLUGINS = new ArrayList<>();
  private static final List<Object> GENERATED = new ArrayList<>();

  /** Has no need of any other class of the tests. */
  public static final class Plugin {}

  private static final class Generator extends ClassLoader {
    Generator() {
      super(null);
    }

    Class<?> define(ByteBuffer file) {
      return defineClass(null, file, null);
    }
  }

  private MakesClasses() {}

  public static void main(String[] args) throws Exception {
    byte[] file = pluginFile();
    URL[] path = {MakesClasses.class.getProtectionDomain().getCodeSource().getLocation()};
    Truth.dump(args[0], "warm");
    Truth.dump(args[0], "before");
    for (int i = 0; i < 1000; i++) {
      try (URLClassLoader loader = new URLClassLoader(path, null)) { // classes: 1000
        PLUGINS.add(loader.loadClass(Plugin.class.getName()));
      }
    }
    Truth.dump(args[0], "loaded");
    MethodHandles.Lookup lookup = MethodHandles.lookup();
    for (int i = 0; i < 20; i++) {
      new Generator().define(ByteBuffer.wrap(file));
      lookup.defineHiddenClass(file, false);
      GENERATED.add(lookup.defineHiddenClass(file, false)); // classes: 20
      Generator loader = new Generator(); // classes: 40
      GENERATED.add(loader.define(ByteBuffer.allocateDirect(file.length).put(file).flip()));
      proxyIn(loader, Runnable.class);
    }
    Generator shared = new Generator();
    for (Class<?> face : List.of(Runnable.class, Cloneable.class, Readable.class)) {
      Class<?>[] faces = {face};
      GENERATED.add(Proxy.newProxyInstance(shared, faces, (a, b, c) -> null)); // proxies: 3
    }
    Truth.dump(args[0], "after");
  }

  private static void proxyIn(ClassLoader loader, Class<?> face) {
    GENERATED.add(Proxy.newProxyInstance(loader, new Class<?>[] {face}, (a, b, c) -> null));
  }

  private static byte[] pluginFile() throws IOException {
    try (InputStream in = MakesClasses.class.getResourceAsStream("MakesClasses$Plugin.class")) {
      return in.readAllBytes();
    }
  }
}
