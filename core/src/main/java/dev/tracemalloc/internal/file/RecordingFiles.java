package dev.tracemalloc.internal.file;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.recordings.RecordingReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;

/** Hands JFR recordings to the JDK's parser, which reads only plain files. */
final class RecordingFiles {
  private RecordingFiles() {}

  /** Returns whether a file is a recording that can be read where it is. */
  static boolean isPlain(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !file.getFileSystem().equals(FileSystems.getDefault())) {
      return false;
    }
    try (var in = Files.newInputStream(file)) {
      return FileKinds.isRecording(in.readNBytes(4));
    }
  }

  static Snapshot read(Path plain, ReadBudget budget) throws IOException {
    if (ModuleLayer.boot().findModule("jdk.jfr").isEmpty()) {
      throw new FormatException("this is a JFR recording, and this Java has no module jdk.jfr");
    }
    return RecordingReader.read(plain, budget::spend);
  }

  /** Reads a recording that is gzipped or comes through a pipe. */
  static Snapshot readCopy(ByteInput in, ReadBudget budget) throws IOException {
    Path copy = Files.createTempFile("tracemalloc-", ".jfr");
    try {
      try (OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return read(copy, budget);
    } finally {
      Files.deleteIfExists(copy);
    }
  }
}
