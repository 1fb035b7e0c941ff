package dev.tracemalloc.internal.agent.jvm;

import jdk.internal.loader.BootLoader;
import jdk.internal.misc.Unsafe;

/**
 * Reads the tables in which HotSpot describes its own structures for debuggers. Every offset comes
 * from them, so a JVM that is laid out otherwise gives no answer rather than a wrong one: each
 * method then throws UnsupportedOperationException.
 */
final class VmStructs {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final String FLAG = "JVMFlag";

  private VmStructs() {}

  /** The address of the variable behind a flag. */
  static long flag(String name) {
    long first = UNSAFE.getAddress(addressOf(FLAG, "flags"));
    long count = UNSAFE.getAddress(addressOf(FLAG, "numFlags"));
    long stride = sizeOf(FLAG);
    long nameOffset = offsetOf(FLAG, "_name");
    for (long flag = first; flag < first + count * stride; flag += stride) {
      if (pointsTo(flag + nameOffset, name)) {
        return UNSAFE.getAddress(flag + offsetOf(FLAG, "_addr"));
      }
    }
    throw new UnsupportedOperationException(name);
  }

  static boolean isOn(String flag) {
    return UNSAFE.getByte(flag(flag)) == 1;
  }

  /** The address of the byte that tells collectors which kind of reference a class is. */
  static long referenceKindOf(Class<?> type) {
    long entry = field("InstanceKlass", "_reference_type");
    if (!pointsTo(entry + constant("gHotSpotVMStructEntryTypeStringOffset"), "u1")) {
      throw new UnsupportedOperationException("_reference_type is not a byte");
    }
    long pointer = UNSAFE.getInt(addressOf("java_lang_Class", "_klass_offset"));
    return UNSAFE.getAddress(type, pointer) + offsetOf("InstanceKlass", "_reference_type");
  }

  private static long addressOf(String type, String staticField) {
    long column = constant("gHotSpotVMStructEntryAddressOffset");
    return UNSAFE.getAddress(field(type, staticField) + column);
  }

  private static long offsetOf(String type, String field) {
    return UNSAFE.getLong(field(type, field) + constant("gHotSpotVMStructEntryOffsetOffset"));
  }

  private static long field(String type, String name) {
    long typeName = constant("gHotSpotVMStructEntryTypeNameOffset");
    long fieldName = constant("gHotSpotVMStructEntryFieldNameOffset");
    long step = constant("gHotSpotVMStructEntryArrayStride");
    long entry = UNSAFE.getAddress(symbol("gHotSpotVMStructs"));
    for (; UNSAFE.getAddress(entry + typeName) != 0; entry += step) {
      if (pointsTo(entry + typeName, type) && pointsTo(entry + fieldName, name)) {
        return entry;
      }
    }
    throw new UnsupportedOperationException(type + "::" + name);
  }

  private static long sizeOf(String type) {
    long typeName = constant("gHotSpotVMTypeEntryTypeNameOffset");
    long step = constant("gHotSpotVMTypeEntryArrayStride");
    long entry = UNSAFE.getAddress(symbol("gHotSpotVMTypes"));
    for (; UNSAFE.getAddress(entry + typeName) != 0; entry += step) {
      if (pointsTo(entry + typeName, type)) {
        return UNSAFE.getLong(entry + constant("gHotSpotVMTypeEntrySizeOffset"));
      }
    }
    throw new UnsupportedOperationException(type);
  }

  /** Whether the pointer at an address leads to this C string. */
  private static boolean pointsTo(long pointer, String text) {
    long chars = UNSAFE.getAddress(pointer);
    if (chars == 0) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (UNSAFE.getByte(chars + i) != text.charAt(i)) {
        return false;
      }
    }
    return UNSAFE.getByte(chars + text.length()) == 0;
  }

  private static long constant(String name) {
    return UNSAFE.getLong(symbol(name));
  }

  private static long symbol(String name) {
    long address = BootLoader.getNativeLibraries().find(name);
    if (address == 0) {
      throw new UnsupportedOperationException(name);
    }
    return address;
  }
}
