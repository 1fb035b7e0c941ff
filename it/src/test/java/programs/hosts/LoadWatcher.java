package programs.hosts;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.ProtectionDomain;

/**
 * An agent that prints each class that is loaded from inside the tracer's transformers or hooks.
 */
public final class LoadWatcher implements ClassFileTransformer {
  public static void premain(String options, Instrumentation instrumentation) {
    LoadWatcher witness = new LoadWatcher();
    witness.transform(null, "", null, null, new byte[0]);
    instrumentation.addTransformer(witness);
  }

  @Override
  public byte[] transform(
      ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
    StackTraceElement[] stack = new Throwable().getStackTrace();
    // The outermost of the tracer's frames tells how it was entered.
    for (int i = stack.length - 1; i >= 0; i--) {
      String owner = stack[i].getClassName();
      if (owner.startsWith("dev.tracemalloc.")) {
        if (owner.contains(".record.") || stack[i].getMethodName().equals("transform")) {
          System.out.println(String.join(" ", "loaded", name, "in", stack[i].toString()));
        }
        break;
      }
    }
    return null;
  }
}
