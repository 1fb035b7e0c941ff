package programs.bytecode;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Tracemalloc;
import java.io.File;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;

/**
 * Calls each method of each class file in a folder, and prints the type of what it returns and the
 * frames above this class where that was allocated.
 */
public final class CallMakers {
  private CallMakers() {}

  public static void main(String[] args) throws Exception {
    File folder = new File(args[0]);
    ClassLoader loader = new URLClassLoader(new URL[] {folder.toURI().toURL()});
    for (String file : folder.list((unused, name) -> name.endsWith(".class"))) {
      for (Method maker : loader.loadClass(file.replace(".class", "")).getDeclaredMethods()) {
        Object made = maker.invoke(null);
        String where =
            Tracemalloc.getObjectTraceback(made).map(CallMakers::describe).orElse("untraced");
        String name = maker.getDeclaringClass().getName() + "." + maker.getName();
        System.out.println(name + ": " + made.getClass().getSimpleName() + " " + where);
      }
    }
  }

  private static String describe(List<Frame> frames) {
    return frames.stream().skip(1).map(f -> f.methodName() + ":" + f.lineno()).toList().toString();
  }
}
