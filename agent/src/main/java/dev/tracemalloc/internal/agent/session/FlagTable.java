package dev.tracemalloc.internal.agent.session;

import jdk.internal.loader.BootLoader;
import jdk.internal.misc.Unsafe;

/**
 * Finds the variables behind HotSpot's flags, in the tables that it exports for debuggers. Every
 * offset comes from those tables, so a JVM that is laid out otherwise gives no answer rather than a
 * wrong one.
 */
final class FlagTable {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final String FLAG = "JVMFlag";

  private final long first;
  private final long count;
  private final long stride;
  private final long nameOffset;
  private final long addressOffset;

  /** Throws UnsupportedOperationException if the JVM has no such tables. */
  FlagTable() {
    long address = constant("gHotSpotVMStructEntryAddressOffset");
    long offset = constant("gHotSpotVMStructEntryOffsetOffset");
    first = UNSAFE.getAddress(UNSAFE.getAddress(field("flags") + address));
    count = UNSAFE.getAddress(UNSAFE.getAddress(field("numFlags") + address));
    nameOffset = UNSAFE.getLong(field("_name") + offset);
    addressOffset = UNSAFE.getLong(field("_addr") + offset);
    stride = UNSAFE.getLong(type() + constant("gHotSpotVMTypeEntrySizeOffset"));
  }

  /** Throws UnsupportedOperationException if the JVM has no such flag. */
  long addressOf(String name) {
    for (long flag = first; flag < first + count * stride; flag += stride) {
      if (pointsTo(flag + nameOffset, name)) {
        return UNSAFE.getAddress(flag + addressOffset);
      }
    }
    throw new UnsupportedOperationException(name);
  }

  private static long field(String name) {
    long typeName = constant("gHotSpotVMStructEntryTypeNameOffset");
    long fieldName = constant("gHotSpotVMStructEntryFieldNameOffset");
    long step = constant("gHotSpotVMStructEntryArrayStride");
    long entry = UNSAFE.getAddress(symbol("gHotSpotVMStructs"));
    for (; UNSAFE.getAddress(entry + typeName) != 0; entry += step) {
      if (pointsTo(entry + typeName, FLAG) && pointsTo(entry + fieldName, name)) {
        return entry;
      }
    }
    throw new UnsupportedOperationException(name);
  }

  private static long type() {
    long typeName = constant("gHotSpotVMTypeEntryTypeNameOffset");
    long step = constant("gHotSpotVMTypeEntryArrayStride");
    long entry = UNSAFE.getAddress(symbol("gHotSpotVMTypes"));
    for (; UNSAFE.getAddress(entry + typeName) != 0; entry += step) {
      if (pointsTo(entry + typeName, FLAG)) {
        return entry;
      }
    }
    throw new UnsupportedOperationException(FLAG);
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
