package dev.tracemalloc.internal.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * A folder, a jar or a single source file. It reads nothing outside itself, and is not thread-safe.
 */
final class SourceRoot {
  private static final int MAX_FILE_SIZE = 16 << 20;
  private static final byte[] NOT_FOUND = {};

  private final Path root;
  private @Nullable Map<String, String> entries;

  SourceRoot(Path root) {
    this.root = root;
  }

  /** Returns the file's bytes, or none if it is not here or cannot be read. */
  byte[] read(String name) {
    try {
      if (Files.isDirectory(root)) {
        return fromFolder(name);
      } else if (!Files.isRegularFile(root)) {
        return NOT_FOUND;
      } else if (name.equals(String.valueOf(root.getFileName()))) {
        return read(Files.newInputStream(root));
      }
      return fromJar(name);
    } catch (IOException | InvalidPathException unreadable) {
      // A report is still right without its source lines.
      return NOT_FOUND;
    }
  }

  private byte[] fromFolder(String name) throws IOException {
    Path file = root.resolve(name);
    // The first test keeps a hostile name, such as a network share, from being touched at all.
    boolean inside =
        file.toAbsolutePath().normalize().startsWith(root.toAbsolutePath().normalize())
            && Files.isRegularFile(file)
            && file.toRealPath().startsWith(root.toRealPath());
    return inside ? read(Files.newInputStream(file)) : NOT_FOUND;
  }

  private byte[] fromJar(String name) throws IOException {
    Map<String, String> known = entries;
    if (known == null) {
      entries = known = new HashMap<>();
      index(known);
    }
    String entryName = known.get(name);
    if (entryName == null) {
      return NOT_FOUND;
    }
    try (ZipFile jar = new ZipFile(root.toFile())) {
      ZipEntry entry = jar.getEntry(entryName);
      return entry == null ? NOT_FOUND : read(jar.getInputStream(entry));
    }
  }

  private void index(Map<String, String> known) throws IOException {
    try (ZipFile jar = new ZipFile(root.toFile())) {
      for (String name : jar.stream().map(ZipEntry::getName).toList()) {
        known.put(name, name);
        // The JDK's src.zip has a folder for each module, and Kotlin's jars one for each platform.
        String top = name.substring(0, Math.max(0, name.indexOf('/')));
        if (top.contains(".") || top.endsWith("Main")) {
          known.putIfAbsent(name.substring(top.length() + 1), name);
        }
      }
    }
  }

  private static byte[] read(InputStream stream) throws IOException {
    try (stream) {
      byte[] bytes = stream.readNBytes(MAX_FILE_SIZE + 1);
      return bytes.length > MAX_FILE_SIZE ? NOT_FOUND : bytes;
    }
  }
}
