package programs.hosts;

import dev.tracemalloc.Tracemalloc;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Runs a script in a loader that admits only listed classes, and prints where its array is from.
 */
public final class Sandbox {
  private static final String SCRIPT = "programs.hosts.Sandbox$Script";
  private static final Set<String> ADMITTED =
      Set.of(SCRIPT, "java.lang.Object", "java.util.function.Supplier");

  private Sandbox() {}

  public static final class Script implements Supplier<Object> {
    @Override
    public Object get() {
      return new int[1];
    }
  }

  public static void main(String[] args) throws ReflectiveOperationException {
    URL[] code = {Sandbox.class.getProtectionDomain().getCodeSource().getLocation()};
    ClassLoader loader =
        new URLClassLoader(code, null) {
          @Override
          public Class<?> loadClass(String name) throws ClassNotFoundException {
            if (!ADMITTED.contains(name)) {
              throw new ClassNotFoundException(name);
            }
            return super.loadClass(name);
          }
        };
    Object made = ((Supplier<?>) loader.loadClass(SCRIPT).getConstructor().newInstance()).get();
    System.out.print(Tracemalloc.getObjectTraceback(made).orElseThrow().mostRecent().className());
  }
}
