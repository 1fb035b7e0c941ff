package dev.tracemalloc.internal.graph.records;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** A dump of any length, mapped into memory. */
public final class DumpBytes {
  private static final int WINDOW_BITS = 30;
  private static final int IN_WINDOW = (1 << WINDOW_BITS) - 1;

  /** "JAVA PROFILE 1.0.2" and a zero. */
  private static final int VERSION_LENGTH = 19;

  static final int HEADER_LENGTH = VERSION_LENGTH + Integer.BYTES + Long.BYTES;

  private final ByteBuffer[] windows;
  private final long length;
  private final int idSize;

  private DumpBytes(FileChannel file) throws IOException {
    length = file.size();
    if (length < HEADER_LENGTH) {
      throw DumpException.endsEarly();
    }
    windows = new ByteBuffer[(int) (length >>> WINDOW_BITS) + 1];
    for (int i = 0; i < windows.length; i++) {
      long start = (long) i << WINDOW_BITS;
      // Windows overlap, so that no number lies across two.
      long size = Math.min(length - start, (long) IN_WINDOW + Long.BYTES);
      windows[i] = file.map(FileChannel.MapMode.READ_ONLY, start, size);
    }
    idSize = i4(VERSION_LENGTH);
    if (idSize != Integer.BYTES && idSize != Long.BYTES) {
      throw DumpException.corrupt("its header is not HotSpot's");
    }
  }

  /** Maps a dump. One that is gzipped is first unpacked into the temporary folder. */
  public static DumpBytes open(Path file, Path temporary, Progress progress) throws IOException {
    DumpKind.of(file).requireHotSpot();
    try (FileChannel channel =
        DumpKind.isGzip(file)
            ? Unpacker.unpack(file, temporary, progress)
            : FileChannel.open(file)) {
      return new DumpBytes(channel);
    }
  }

  public long length() {
    return length;
  }

  /** Returns the bytes of an identifier in the file, which are those of a native pointer. */
  public int idSize() {
    return idSize;
  }

  /** Returns when the dump was written, in milliseconds since 1970. */
  public long timeMillis() {
    return i8(VERSION_LENGTH + Integer.BYTES);
  }

  public int u1(long at) {
    return window(at).get((int) at & IN_WINDOW) & 0xFF;
  }

  public int u2(long at) {
    return window(at).getChar((int) at & IN_WINDOW);
  }

  public int i4(long at) {
    return window(at).getInt((int) at & IN_WINDOW);
  }

  public long u4(long at) {
    return Integer.toUnsignedLong(i4(at));
  }

  public long i8(long at) {
    return window(at).getLong((int) at & IN_WINDOW);
  }

  public long id(long at) {
    return idSize == Long.BYTES ? i8(at) : u4(at);
  }

  /** Returns an identifier or a whole number, or the bits of a float or a double. */
  public long value(long at, ValueType type) {
    return switch (type) {
      case OBJECT -> id(at);
      case BOOLEAN, BYTE -> (byte) u1(at);
      case CHAR -> u2(at);
      case SHORT -> (short) u2(at);
      case INT, FLOAT -> i4(at);
      case LONG, DOUBLE -> i8(at);
    };
  }

  public byte[] bytes(long at, int count) {
    byte[] bytes = new byte[count];
    for (int i = 0; i < count; i++) {
      bytes[i] = (byte) u1(at + i);
    }
    return bytes;
  }

  private ByteBuffer window(long at) {
    return windows[(int) (at >>> WINDOW_BITS)];
  }
}
