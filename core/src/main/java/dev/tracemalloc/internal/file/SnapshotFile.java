package dev.tracemalloc.internal.file;

import dev.tracemalloc.Snapshot;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/** Snapshots to and from files and bytes. docs/file-format.md gives the format and its limits. */
public final class SnapshotFile {
  private static final long ALWAYS_UNPACKED = 64L << 20;
  private static final int MAX_EXPANSION = 200;
  private static final int BUFFER_SIZE = 8192;

  private SnapshotFile() {}

  /**
   * Returns the snapshot as a profile that is not gzipped, for a copy of the API of any release.
   */
  public static byte[] toBytes(Snapshot snapshot) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      PprofWriter.write(snapshot, FunctionNames.FOR_ANY_RELEASE, bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /**
   * Reads what {@link #toBytes} returned, with no limit on memory.
   *
   * @throws UncheckedIOException if the bytes are something else
   */
  public static Snapshot fromBytes(byte[] bytes) {
    try {
      return parse(
          new ByteArrayInputStream(bytes), RowDetail.EACH_SIZE, new ReadBudget(Long.MAX_VALUE));
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }

  /** Implements {@link Snapshot#dump}. */
  public static void write(Snapshot snapshot, Path file) throws IOException {
    AtomicFile.write(file, content(snapshot));
  }

  /** Returns what {@link #write} puts into a file. */
  public static AtomicFile.Content content(Snapshot snapshot) {
    return new Gzipped(snapshot);
  }

  /** Implements {@link Snapshot#load}. */
  public static Snapshot read(Path file) throws IOException {
    return read(file, RowDetail.EACH_SIZE, bytes -> {});
  }

  /** Reads a file, and tells as it goes how many of the file's bytes it has read. */
  public static Snapshot read(Path file, RowDetail detail, LongConsumer progress)
      throws IOException {
    if (Files.isDirectory(file)) {
      throw FileErrors.of(file, "this is a folder; name the snapshot files in it");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return RecordingFiles.isPlain(file)
          ? RecordingFiles.read(file, ReadBudget.ofHeap())
          : read(new MeteredStream(in, progress::accept), detail, ReadBudget.ofHeap());
    } catch (IOException e) {
      throw FileErrors.naming(file, e, "no such file");
    } catch (OutOfMemoryError e) {
      // The budget knows the heap's size, but not what else is in it.
      throw FileErrors.of(file, "there is not enough memory to read it; give Java more with -Xmx");
    }
  }

  private static Snapshot read(MeteredStream packed, RowDetail detail, ReadBudget budget)
      throws IOException {
    PushbackInputStream in = new PushbackInputStream(packed, 2);
    byte[] head = in.readNBytes(2);
    in.unread(head);
    if (!FileKinds.isGzip(head)) {
      return parse(in, detail, budget);
    }
    MeteredStream.Listener guard =
        unpacked -> {
          if (unpacked > ALWAYS_UNPACKED && unpacked / MAX_EXPANSION > packed.count()) {
            throw new FormatException(
                "the file unpacks to over "
                    + MAX_EXPANSION
                    + " times its size, as a compression bomb does; if it is a real snapshot, gunzip it first");
          }
        };
    try (InputStream unpacked = new MeteredStream(new GZIPInputStream(in, BUFFER_SIZE), guard)) {
      return parse(unpacked, detail, budget);
    } catch (EOFException e) {
      throw FormatException.endsEarly();
    } catch (ZipException e) {
      throw FormatException.corrupt("gzip says \"" + e.getMessage() + "\"");
    }
  }

  private static Snapshot parse(InputStream stream, RowDetail detail, ReadBudget budget)
      throws IOException {
    ByteInput in = new ByteInput(stream);
    byte[] head = in.head();
    try {
      if (FileKinds.isPickle(head)) {
        return PickleReader.read(in, detail, budget);
      } else if (FileKinds.isRecording(head)) {
        return RecordingFiles.readCopy(in, budget);
      }
      FileKinds.requireProfile(head);
      return PprofReader.read(in, detail, budget);
    } catch (ArithmeticException e) {
      throw FormatException.corrupt("its sizes add up to more than 64 bits hold");
    }
  }

  // Not a lambda, whose first use needs more heap than may be left when a snapshot is written.
  private record Gzipped(Snapshot snapshot) implements AtomicFile.Content {
    @Override
    public void writeTo(OutputStream out) throws IOException {
      try (Gzip gzip = new Gzip(out)) {
        PprofWriter.write(snapshot, FunctionNames.FOR_VIEWERS, gzip);
        gzip.finish();
      }
    }
  }

  /** Frees its deflater on closing, and leaves the file open to be synced. */
  private static final class Gzip extends GZIPOutputStream {
    Gzip(OutputStream out) throws IOException {
      super(out, BUFFER_SIZE);
    }

    @Override
    public void close() {
      def.end();
    }
  }
}
