package dev.tracemalloc.internal.agent.rewrite;

import org.objectweb.asm.ClassReader;

/** Finds the classes that may start tracing themselves. */
final class StartCalls {
  private static final int METHOD_REFERENCE = 10;

  private StartCalls() {}

  /** Whether the constant pool of a class file names {@code Tracemalloc.start}. */
  static boolean areIn(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    char[] buffer = new char[reader.getMaxStringLength()];
    for (int i = 1; i < reader.getItemCount(); i++) {
      int item = reader.getItem(i);
      if (item != 0
          && reader.readByte(item - 1) == METHOD_REFERENCE
          && reader.readClass(item, buffer).equals("dev/tracemalloc/Tracemalloc")) {
        int nameAndType = reader.getItem(reader.readUnsignedShort(item + 2));
        if (reader.readUTF8(nameAndType, buffer).equals("start")) {
          return true;
        }
      }
    }
    return false;
  }
}
