package programs.threads;

import dev.tracemalloc.Traceback;
import dev.tracemalloc.Tracemalloc;
import java.util.ArrayList;
import java.util.List;

/** An object that holds the JVM's own record of where it was allocated. */
final class Witness extends Exception {
  private static final long serialVersionUID = 1;

  /** Throws unless the traceback equals the stack trace without the JDK's frames. */
  void check() {
    List<String> expected = new ArrayList<>();
    for (StackTraceElement frame : getStackTrace()) {
      if (frame.getClassName().startsWith("programs.")) {
        expected.add(0, frame.getMethodName() + ":" + frame.getLineNumber());
      }
    }
    Traceback traced = Tracemalloc.getObjectTraceback(this).orElse(Traceback.UNKNOWN);
    List<String> actual = traced.stream().map(f -> f.methodName() + ":" + f.lineno()).toList();
    if (!actual.equals(expected)) {
      throw new AssertionError("traced at " + actual + ", allocated at " + expected);
    }
  }
}
