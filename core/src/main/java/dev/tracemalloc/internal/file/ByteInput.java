package dev.tracemalloc.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Arrays;

/** Buffered bytes, without the lock that {@code BufferedInputStream} takes for each one. */
final class ByteInput {
  /** The longest name, and the longest record, that a file may hold. */
  static final int MAX_LENGTH = 16 << 20;

  private final InputStream stream;
  private final byte[] buffer = new byte[16 << 10];
  private int at;
  private int end;

  ByteInput(InputStream stream) {
    this.stream = stream;
  }

  boolean hasMore() throws IOException {
    if (at == end) {
      at = 0;
      end = stream.readNBytes(buffer, 0, buffer.length);
    }
    return at < end;
  }

  /** Returns the first bytes without using them up. Call it before any other read. */
  byte[] head() throws IOException {
    return hasMore() ? Arrays.copyOf(buffer, Math.min(end, 32)) : new byte[0];
  }

  int next() throws IOException {
    if (!hasMore()) {
      throw FormatException.endsEarly();
    }
    return buffer[at++] & 0xFF;
  }

  void transferTo(OutputStream out) throws IOException {
    while (hasMore()) {
      out.write(buffer, at, end - at);
      at = end;
    }
  }

  long littleEndian(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (long) next() << (8 * i);
    }
    return value;
  }

  long varint() throws IOException {
    long value = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      int part = next();
      value |= (long) (part & 0x7F) << shift;
      if (part < 0x80) {
        return value;
      }
    }
    throw FormatException.corrupt("a number has no end");
  }

  /** Reads as many bytes as the file says that there are. */
  byte[] bytes(long length) throws IOException {
    if (length < 0 || length > MAX_LENGTH) {
      throw FormatException.corrupt(
          "a record claims a length of "
              + Long.toUnsignedString(length)
              + " bytes, over the limit of 16 MiB");
    }
    // The length may be a lie, so memory is taken only as the bytes arrive.
    byte[] bytes = new byte[(int) Math.min(length, buffer.length)];
    int done = 0;
    while (done < length) {
      if (!hasMore()) {
        throw FormatException.endsEarly();
      } else if (done == bytes.length) {
        bytes = Arrays.copyOf(bytes, (int) Math.min(length, 4L * done));
      }
      int part = Math.min(bytes.length - done, end - at);
      System.arraycopy(buffer, at, bytes, done, part);
      at += part;
      done += part;
    }
    return bytes;
  }
}
