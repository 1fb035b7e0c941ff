package dev.tracemalloc.internal.source;

import org.jspecify.annotations.Nullable;

/** Names the source file of a class. */
public final class SourceNames {
  private SourceNames() {}

  /**
   * Returns the package's folder and the source file. Without debug information, the likely one.
   */
  public static String filename(String className, @Nullable String sourceFile) {
    int simple = className.lastIndexOf('.') + 1;
    String folder = className.substring(0, simple).replace('.', '/');
    if (sourceFile != null) {
      return folder + sourceFile.substring(sourceFile.lastIndexOf('/') + 1);
    }
    int nested = className.indexOf('$', simple + 1);
    return folder + className.substring(simple, nested < 0 ? className.length() : nested) + ".java";
  }
}
