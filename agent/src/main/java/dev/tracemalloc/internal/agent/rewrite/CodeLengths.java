package dev.tracemalloc.internal.agent.rewrite;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;

/** Reads the length of each method's bytecode, which ASM's visitors do not report. */
final class CodeLengths {
  private CodeLengths() {}

  /** The methods, by name and descriptor, that have more bytes of code than the limit. */
  static Set<String> longerThan(int limit, byte[] classFile) {
    Set<String> found = new HashSet<>();
    if (classFile.length <= limit) {
      return found;
    }
    ClassReader reader = new ClassReader(classFile);
    char[] buffer = new char[reader.getMaxStringLength()];
    int offset = reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
    // Fields, then methods: both are a count of members, each with a count of attributes.
    for (int table = 0; table < 2; table++) {
      int members = reader.readUnsignedShort(offset);
      offset += 2;
      for (; members > 0; members--) {
        int member = offset;
        offset += 8;
        for (int attributes = reader.readUnsignedShort(member + 6); attributes > 0; attributes--) {
          if (reader.readUTF8(offset, buffer).equals("Code")
              && reader.readInt(offset + 10) > limit) {
            found.add(reader.readUTF8(member + 2, buffer) + reader.readUTF8(member + 4, buffer));
          }
          offset += 6 + reader.readInt(offset + 2);
        }
      }
    }
    return found;
  }
}
