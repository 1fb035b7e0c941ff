package dev.tracemalloc.internal.graph.records;

import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Unpacks a gzipped dump into a file that only its owner can read, and that outlives nothing. */
final class Unpacker {
  private static final int BUFFER_SIZE = 1 << 16;

  // Other programs on the machine must not find the disk full.
  private static final long SPARE_DISK = 16 << 20;
  private static final long CHECK_EVERY = 8 << 20;

  private Unpacker() {}

  /** Returns the open file. On Unix it has no name by then, so not even a kill leaves it behind. */
  static FileChannel unpack(Path file, Path folder, Progress progress) throws IOException {
    FileChannel out = create(folder);
    // A FileInputStream says what is available, by which GZIPInputStream finds further members.
    try (FileInputStream packed = new FileInputStream(file.toFile());
        InputStream in = new GZIPInputStream(packed, BUFFER_SIZE)) {
      progress.stage(0.3, packed.getChannel().size());
      byte[] buffer = new byte[BUFFER_SIZE];
      for (int length; (length = in.readNBytes(buffer, 0, buffer.length)) > 0; ) {
        write(ByteBuffer.wrap(buffer, 0, length), out, folder);
        progress.at(packed.getChannel().position());
      }
      return out;
    } catch (IOException e) {
      out.close();
      throw e instanceof EOFException
          ? DumpException.endsEarly()
          : e instanceof ZipException
              ? DumpException.corrupt("gzip says \"" + e.getMessage() + "\"")
              : e;
    }
  }

  private static FileChannel create(Path folder) throws DumpException {
    try {
      return FileChannel.open(
          Files.createTempFile(folder, "tracemalloc-", ".hprof"),
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw noRoom("no file can be made in " + folder + " to unpack it");
    }
  }

  private static void write(ByteBuffer bytes, FileChannel out, Path folder) throws DumpException {
    try {
      if (out.position() % CHECK_EVERY != 0 || hasRoom(folder)) {
        while (bytes.hasRemaining()) {
          out.write(bytes);
        }
        return;
      }
    } catch (IOException e) {
      throw noRoom("it cannot be unpacked in " + folder + ": " + e.getMessage());
    }
    throw noRoom("there is too little disk space in " + folder + " to unpack it");
  }

  // Some file systems tell no sizes at all.
  private static boolean hasRoom(Path folder) {
    return folder.toFile().getUsableSpace() > SPARE_DISK || folder.toFile().getTotalSpace() == 0;
  }

  private static DumpException noRoom(String cause) {
    return new DumpException(
        cause + "; gunzip it elsewhere, or set JDK_JAVA_OPTIONS=-Djava.io.tmpdir=FOLDER");
  }
}
