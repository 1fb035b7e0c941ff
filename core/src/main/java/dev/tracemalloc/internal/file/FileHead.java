package dev.tracemalloc.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tracemalloc.internal.recordings.Chunks;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/**
 * What can be told of a file without loading it.
 *
 * @param time when it was recorded, or {@link Instant#EPOCH} if it does not say
 */
public record FileHead(FileKind kind, Instant time) {
  private static final FileHead OTHER = new FileHead(FileKind.OTHER, Instant.EPOCH);
  private static final int DUMP_MILLIS_AT = 23;
  private static final int LAST_PROFILE_FIELD = 20;
  private static final long MAX_SCANNED_BYTES = 64L << 20;

  /** Looks into a file. One that cannot be read, or could be read only once, is of no kind. */
  public static FileHead of(Path file) {
    if (!Files.isRegularFile(file)) {
      return OTHER;
    }
    try (InputStream raw = new BufferedInputStream(Files.newInputStream(file));
        InputStream unpacked = unpack(raw)) {
      return of(new ByteInput(unpacked), file);
    } catch (IOException e) {
      return OTHER;
    }
  }

  private static InputStream unpack(InputStream raw) throws IOException {
    raw.mark(2);
    byte[] magic = raw.readNBytes(2);
    raw.reset();
    return FileKinds.isGzip(magic) ? new GZIPInputStream(raw) : raw;
  }

  private static FileHead of(ByteInput in, Path file) throws IOException {
    byte[] head = in.head();
    String text = new String(head, ISO_8859_1);
    if (FileKinds.isPickle(head)) {
      return new FileHead(FileKind.PICKLE, Instant.EPOCH);
    } else if (text.startsWith("JAVA PROFILE")) {
      long millis = ByteBuffer.wrap(Arrays.copyOf(head, 32)).getLong(DUMP_MILLIS_AT);
      return new FileHead(FileKind.HEAP_DUMP, Instant.ofEpochMilli(millis));
    } else if (FileKinds.isRecording(head)) {
      return new FileHead(FileKind.RECORDING, endOfRecording(file));
    }
    FileKinds.requireProfile(head);
    return ofProfile(in);
  }

  // Dumps of one recording start alike, so only the last chunk tells them apart.
  private static Instant endOfRecording(Path file) {
    try {
      return RecordingFiles.isPlain(file) ? Chunks.endOf(file) : Instant.EPOCH;
    } catch (IOException damaged) {
      return Instant.EPOCH;
    }
  }

  // A snapshot has its time near the start. Other tools may put it anywhere.
  private static FileHead ofProfile(ByteInput in) throws IOException {
    boolean hasTypes = false;
    long nanos = 0;
    for (long scanned = 0; !(hasTypes && nanos != 0) && in.hasMore(); scanned += 2) {
      long tag = in.varint();
      long field = tag >>> 3;
      if (scanned > MAX_SCANNED_BYTES) {
        return new FileHead(FileKind.PROFILE, Instant.EPOCH);
      } else if (field == 0 || field > LAST_PROFILE_FIELD || (tag & 5) != 0) {
        return OTHER;
      } else if ((tag & 7) == 2) {
        scanned += in.bytes(in.varint()).length;
        hasTypes |= field == Pprof.SAMPLE_TYPE;
      } else {
        long value = in.varint();
        nanos = field == Pprof.TIME_NANOS ? value : nanos;
      }
    }
    return hasTypes ? new FileHead(FileKind.PROFILE, Instant.EPOCH.plusNanos(nanos)) : OTHER;
  }
}
