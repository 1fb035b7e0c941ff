package dev.tracemalloc.internal.agent.rewrite;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/** The bytecode of a class's methods, for the questions that are too costly to ask of a visitor. */
final class RawCode {
  private static final int METHOD_REFERENCE = 10;
  private static final int INTERFACE_METHOD_REFERENCE = 11;

  private final ClassReader reader;
  private final char[] buffer;

  /** Where each method's code begins, by name and descriptor. Its length stands just before. */
  private final Map<String, Integer> starts = new HashMap<>();

  RawCode(ClassReader reader) {
    this.reader = reader;
    buffer = new char[reader.getMaxStringLength()];
    int offset = firstTableOf(reader);
    // Fields, then methods: both are a count of members, each with a count of attributes.
    for (int table = 0; table < 2; table++) {
      int members = reader.readUnsignedShort(offset);
      offset += 2;
      for (; members > 0; members--) {
        int member = offset;
        offset += 8;
        for (int attributes = reader.readUnsignedShort(member + 6); attributes > 0; attributes--) {
          if (table == 1 && text(offset).equals("Code")) {
            starts.put(text(member + 2).concat(text(member + 4)), offset + 14);
          }
          offset += 6 + reader.readInt(offset + 2);
        }
      }
    }
  }

  /** Null where the class file does not name it. */
  static @Nullable String sourceFileOf(byte[] classFile) {
    ClassReader reader = new ClassReader(classFile);
    char[] buffer = new char[reader.getMaxStringLength()];
    int offset = skipMembers(reader, skipMembers(reader, firstTableOf(reader)));
    int attributes = reader.readUnsignedShort(offset);
    for (offset += 2; attributes > 0; attributes--, offset += 6 + reader.readInt(offset + 2)) {
      if (reader.readUTF8(offset, buffer).equals("SourceFile")) {
        return reader.readUTF8(offset + 6, buffer);
      }
    }
    return null;
  }

  /** The methods, by name and descriptor, that have more bytes of code than the limit. */
  static Set<String> longerThan(int limit, byte[] classFile) {
    Set<String> found = new HashSet<>();
    if (classFile.length > limit) {
      RawCode code = new RawCode(new ClassReader(classFile));
      for (Map.Entry<String, Integer> method : code.starts.entrySet()) {
        if (code.reader.readInt(method.getValue() - 4) > limit) {
          found.add(method.getKey());
        }
      }
    }
    return found;
  }

  /**
   * False if {@link AllocationHooks} would leave the method as it is. Every byte is taken for an
   * opcode, which is quick and errs only towards true.
   */
  boolean mayAllocate(String method) {
    Integer start = starts.get(method);
    if (start == null) {
      return true;
    }
    for (int i = start, end = start + reader.readInt(start - 4); i < end; i++) {
      int opcode = reader.readByte(i);
      if ((opcode >= Opcodes.INVOKEDYNAMIC && opcode <= Opcodes.ANEWARRAY)
          || opcode == Opcodes.MULTIANEWARRAY
          || (opcode >= Opcodes.INVOKEVIRTUAL
              && opcode <= Opcodes.INVOKEINTERFACE
              && i + 2 < end
              && isHooked(opcode, reader.readUnsignedShort(i + 1)))) {
        return true;
      }
    }
    return false;
  }

  private static int firstTableOf(ClassReader reader) {
    return reader.header + 8 + 2 * reader.readUnsignedShort(reader.header + 6);
  }

  private static int skipMembers(ClassReader reader, int table) {
    int offset = table + 2;
    for (int members = reader.readUnsignedShort(table); members > 0; members--) {
      int attributes = reader.readUnsignedShort(offset + 6);
      for (offset += 8; attributes > 0; attributes--) {
        offset += 6 + reader.readInt(offset + 2);
      }
    }
    return offset;
  }

  private boolean isHooked(int opcode, int index) {
    int item = index < reader.getItemCount() ? reader.getItem(index) : 0;
    int tag = item == 0 ? 0 : reader.readByte(item - 1);
    if (tag != METHOD_REFERENCE && tag != INTERFACE_METHOD_REFERENCE) {
      return false;
    }
    int member = reader.getItem(reader.readUnsignedShort(item + 2));
    return Intrinsics.needsHook(
        opcode,
        reader.getClassName(),
        reader.readClass(item, buffer),
        text(member),
        text(member + 2));
  }

  private String text(int offset) {
    return reader.readUTF8(offset, buffer);
  }
}
