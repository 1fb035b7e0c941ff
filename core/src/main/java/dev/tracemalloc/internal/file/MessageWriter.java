package dev.tracemalloc.internal.file;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/**
 * Encodes the fields of a protocol buffer into a buffer that is used again and again. The format
 * needs two wire types only, too little to load protobuf's runtime into a traced program for.
 */
final class MessageWriter {
  private byte[] bytes = new byte[256];
  private int length;

  /** Adds a number, unless it is 0, which is what a missing field means. */
  MessageWriter number(int field, long value) {
    if (value != 0) {
      varint((long) field << 3);
      varint(value);
    }
    return this;
  }

  /** Moves another writer's content here, as one field. */
  void nest(int field, MessageWriter inner) {
    bytes(field, inner.bytes, inner.length);
    inner.length = 0;
  }

  void bytes(int field, byte[] content, int size) {
    varint((long) field << 3 | 2);
    varint(size);
    reserve(size);
    System.arraycopy(content, 0, bytes, length, size);
    length += size;
  }

  /** Adds a bare number, as in a packed list. */
  void varint(long value) {
    reserve(10);
    long rest = value;
    while ((rest & ~0x7FL) != 0) {
      bytes[length++] = (byte) (rest | 0x80);
      rest >>>= 7;
    }
    bytes[length++] = (byte) rest;
  }

  int length() {
    return length;
  }

  void drainTo(OutputStream out) throws IOException {
    out.write(bytes, 0, length);
    length = 0;
  }

  private void reserve(int more) {
    if (bytes.length - length < more) {
      bytes = Arrays.copyOf(bytes, Math.max(2 * bytes.length, length + more));
    }
  }
}
