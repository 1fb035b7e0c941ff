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
    boolean outermost = true;
    for (int i = stack.length - 2; i >= 0; i--) {
      String owner = stack[i].getClassName();
      if (owner.startsWith("dev.tracemalloc.")) {
        boolean inHook = outermost && owner.contains(".record.");
        if (inHook || isCalledAsTransformer(stack[i + 1])) {
          System.out.println(String.join(" ", "loaded", name, "in", stack[i].toString()));
          break;
        }
        outermost = false;
      }
    }
    return null;
  }

  private static boolean isCalledAsTransformer(StackTraceElement caller) {
    return caller.getClassName().contains(".instrument.")
        && caller.getMethodName().equals("transform");
  }
}
