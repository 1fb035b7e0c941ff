package dev.tracemalloc.internal.agent.record;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Gives file names back to the program's stack traces. For a method that was running when its class
 * was retransformed the JVM keeps the line and drops the file, which prints as "Unknown Source".
 */
public final class SourceFiles {
  private static final long FILE_NAME =
      Vm.UNSAFE.objectFieldOffset(StackTraceElement.class, "fileName");

  private static final Map<String, String> BY_CLASS = new ConcurrentHashMap<>();

  private SourceFiles() {}

  /** Notes a class that is being retransformed. */
  public static void note(String className, @Nullable String sourceFile) {
    if (sourceFile != null) {
      BY_CLASS.put(className, sourceFile);
    }
  }

  /** Takes an element that the JVM has just filled in, or arrays of them. */
  public static void restore(@Nullable Object made) {
    if (made instanceof Object[] many) {
      for (Object part : many) {
        restore(part);
      }
    } else if (made instanceof StackTraceElement frame && frame.getFileName() == null) {
      Vm.UNSAFE.putReference(frame, FILE_NAME, BY_CLASS.get(frame.getClassName()));
    }
  }
}
