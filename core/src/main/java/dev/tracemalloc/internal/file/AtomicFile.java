package dev.tracemalloc.internal.file;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file so that it appears whole or not at all, and an older one survives a failure. */
public final class AtomicFile {
  /** What goes into a file. */
  public interface Content {
    /** Writes it all. The stream is not buffered, and is closed by the caller. */
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /**
   * Writes or replaces a file. A device or a pipe is written to directly.
   *
   * @throws IOException with the message "file: cause"
   */
  public static void write(Path file, Content content) throws IOException {
    if (Files.isDirectory(file)) {
      throw FileErrors.of(file, "this is a folder; name a file to write");
    }
    try {
      if (!Files.exists(file)) {
        replace(file, content);
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), content);
      } else {
        try (OutputStream out = Files.newOutputStream(file)) {
          content.writeTo(out);
        }
      }
    } catch (IOException e) {
      throw FileErrors.naming(file, e, "its folder does not exist");
    }
  }

  private static void replace(Path file, Content content) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path temporary =
        Files.createFile(file.resolveSibling(".tracemalloc-".concat(unique).concat(".tmp")));
    try {
      keepPermissions(file, temporary);
      fill(temporary, content);
      Files.move(temporary, file, ATOMIC_MOVE, REPLACE_EXISTING);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void keepPermissions(Path old, Path fresh) throws IOException {
    if (Files.exists(old) && Files.isWritable(old)) {
      PosixFileAttributeView view = Files.getFileAttributeView(old, PosixFileAttributeView.class);
      if (view != null) {
        Files.setPosixFilePermissions(fresh, view.readAttributes().permissions());
      }
    }
  }

  private static void fill(Path file, Content content) throws IOException {
    if (file.getFileSystem().equals(FileSystems.getDefault())) {
      // Not a channel: that fails on an interrupted thread, and takes a direct buffer.
      try (FileOutputStream out = new FileOutputStream(file.toFile())) {
        content.writeTo(out);
        out.getFD().sync();
      }
    } else {
      try (OutputStream out = Files.newOutputStream(file)) {
        content.writeTo(out);
      }
    }
  }
}
