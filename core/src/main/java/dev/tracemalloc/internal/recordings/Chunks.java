package dev.tracemalloc.internal.recordings;

import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;

/**
 * The headers of the chunks that a recording is made of. The JDK's parser trusts them: it waits for
 * ever for an unfinished chunk, and takes a file that was cut for a whole one.
 */
public final class Chunks {
  private static final int MAGIC = 0x464C5200;
  private static final int HEADER_SIZE = 68;
  private static final int SIZE_AT = 8;
  private static final int POOL_AT = 16;
  private static final int METADATA_AT = 24;
  private static final int START_AT = 32;
  private static final int DURATION_AT = 40;
  private static final int STATE_AT = 64;
  private static final int VARINT_BYTES = 9;

  /** A constant pool starts with its size, type, time, duration and distance to the one before. */
  private static final int POOL_NUMBERS = 5;

  private Chunks() {}

  /** Checks a recording's structure, and returns when it ends. */
  public static Instant endOf(Path recording) throws IOException {
    Instant end = Instant.EPOCH;
    try (RandomAccessFile file = new RandomAccessFile(recording.toFile(), "r")) {
      for (long at = 0; at < file.length(); ) {
        ByteBuffer header = header(file, at);
        checkPools(file, at, header.getLong(POOL_AT));
        Instant start = Instant.EPOCH.plusNanos(header.getLong(START_AT));
        Instant chunkEnd = start.plusNanos(header.getLong(DURATION_AT));
        end = chunkEnd.isAfter(end) ? chunkEnd : end;
        at += header.getLong(SIZE_AT);
      }
    } catch (EOFException e) {
      throw unfinished();
    }
    return end;
  }

  private static ByteBuffer header(RandomAccessFile file, long at) throws IOException {
    byte[] bytes = new byte[HEADER_SIZE];
    file.seek(at);
    file.readFully(bytes);
    ByteBuffer header = ByteBuffer.wrap(bytes);
    long size = header.getLong(SIZE_AT);
    if (header.getInt() != MAGIC) {
      throw corrupt("other data follows the recording");
    } else if (header.get(STATE_AT) != 0 || size > file.length() - at) {
      throw unfinished();
    } else if (!isInside(header.getLong(POOL_AT), size)
        || !isInside(header.getLong(METADATA_AT), size)) {
      throw corrupt("a chunk's header points outside it");
    }
    return header;
  }

  private static void checkPools(RandomAccessFile file, long chunk, long last) throws IOException {
    byte[] bytes = new byte[POOL_NUMBERS * VARINT_BYTES];
    for (long at = last, distance = -1; distance != 0; at += distance) {
      if (distance > 0 || at < HEADER_SIZE) {
        throw corrupt("its constant pools are out of order");
      }
      file.seek(chunk + at);
      file.readFully(bytes, 0, (int) Math.min(bytes.length, file.length() - chunk - at));
      ByteBuffer pool = ByteBuffer.wrap(bytes);
      for (int i = 0; i < POOL_NUMBERS; i++) {
        distance = varint(pool);
      }
    }
  }

  // Unlike in a protocol buffer, the ninth byte has eight bits.
  private static long varint(ByteBuffer bytes) {
    long value = 0;
    for (int i = 0; i < VARINT_BYTES - 1; i++) {
      byte part = bytes.get();
      value |= (part & 0x7FL) << (7 * i);
      if (part >= 0) {
        return value;
      }
    }
    return value | (bytes.get() & 0xFFL) << 56;
  }

  private static boolean isInside(long offset, long size) {
    return offset >= HEADER_SIZE && offset < size;
  }

  private static IOException unfinished() {
    return new IOException(
        "the recording ends early or is still being written; stop or dump it, and read that file");
  }

  static IOException corrupt(String detail) {
    return new IOException("the file is corrupt: " + detail);
  }
}
