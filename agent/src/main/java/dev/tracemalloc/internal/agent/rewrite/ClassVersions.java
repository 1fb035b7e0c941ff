package dev.tracemalloc.internal.agent.rewrite;

import org.objectweb.asm.Opcodes;

/**
 * Gets class files from a later JDK past ASM, which refuses them by their version alone. Content
 * that ASM really cannot parse still fails, and is reported.
 */
public final class ClassVersions {
  private static final int MAJOR = 6;
  private static final int KNOWN = Opcodes.V25;

  private ClassVersions() {}

  /** The class file itself, or a copy that claims a version that ASM knows. */
  public static byte[] readable(byte[] classFile) {
    if (classFile[MAJOR] == 0 && (classFile[MAJOR + 1] & 0xFF) <= KNOWN) {
      return classFile;
    }
    byte[] copy = classFile.clone();
    copy[MAJOR] = 0;
    copy[MAJOR + 1] = KNOWN;
    return copy;
  }

  /** Gives a rewritten class file the version of the original, and returns it. */
  public static byte[] restore(byte[] rewritten, byte[] original) {
    System.arraycopy(original, MAJOR, rewritten, MAJOR, 2);
    return rewritten;
  }
}
