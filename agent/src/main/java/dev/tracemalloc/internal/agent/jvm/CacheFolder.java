package dev.tracemalloc.internal.agent.jvm;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import jdk.internal.misc.VM;
import org.jspecify.annotations.Nullable;

/**
 * The user's own cache. What is read from it runs as code, so nobody else may be able to write it.
 */
public final class CacheFolder {
  private static final int MOST_FILES = 8;
  private static final int WRITABLE_BY_OTHERS = 0b000_010_010;
  private static final int OPEN_TO_OTHERS = 0b000_111_111;
  private static final int STICKY = 1 << 9;
  private static final long MOST_BYTES = 32 << 20;

  private final File folder;

  private CacheFolder(File folder) {
    this.folder = folder;
  }

  /** Returns null if the cache is turned off, or there is no safe place for it. */
  public static @Nullable CacheFolder find() {
    if ("false".equalsIgnoreCase(System.getProperty("tracemalloc.cache"))) {
      return null;
    }
    File named = new File(Objects.requireNonNullElse(System.getenv("XDG_CACHE_HOME"), ""));
    return in(named.isAbsolute() ? named : new File(System.getProperty("user.home"), ".cache"));
  }

  /** Makes the folder, and {@code caches} if its parent is there. */
  static @Nullable CacheFolder in(File caches) {
    try {
      File folder = new File(caches.getCanonicalFile(), "tracemalloc");
      return caches.isAbsolute() && isOrBecomesSafe(folder, 2) && isPrivate(folder)
          ? new CacheFolder(folder)
          : null;
    } catch (IOException | RuntimeException unusable) {
      // Also a file system without Unix's owners and modes.
      return null;
    }
  }

  /** Returns null if there is no such file. */
  public byte @Nullable [] read(String name) {
    File file = new File(folder, name);
    if (!file.isFile() || file.length() > MOST_BYTES) {
      return null;
    }
    try (InputStream in = new FileInputStream(file)) {
      return in.readAllBytes();
    } catch (IOException gone) {
      return null;
    }
  }

  /** Replaces a file in one step, and deletes the oldest. A failure loses only time. */
  public void write(String name, byte[] content) {
    File partial = new File(folder, name + "." + Long.toHexString(System.nanoTime()));
    try {
      try (OutputStream out = new FileOutputStream(partial)) {
        out.write(content);
      }
      if (partial.renameTo(new File(folder, name))) {
        deleteOldest();
      }
    } catch (IOException full) {
      // The next launch does the work again.
    } finally {
      var unused = partial.delete();
    }
  }

  private void deleteOldest() {
    TreeMap<String, File> byAge = new TreeMap<>();
    for (File file : Objects.requireNonNullElse(folder.listFiles(), new File[0])) {
      byAge.put(file.lastModified() + file.getName(), file);
    }
    while (byAge.size() > MOST_FILES) {
      var unused = byAge.pollFirstEntry().getValue().delete();
    }
  }

  /** Whether only this user and root can replace the folder. It makes the last few if need be. */
  private static boolean isOrBecomesSafe(File folder, int toMake) throws IOException {
    File parent = folder.getParentFile();
    if (parent != null && !isOrBecomesSafe(parent, toMake - 1)) {
      return false;
    }
    if (toMake > 0 && parent != null && !folder.exists()) {
      Files.createDirectory(
          folder.toPath(),
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
    }
    Status status = Status.of(folder);
    return (status.owner() == VM.geteuid() || status.owner() == 0)
        && ((status.mode() & WRITABLE_BY_OTHERS) == 0 || (status.mode() & STICKY) != 0);
  }

  private static boolean isPrivate(File folder) throws IOException {
    Status status = Status.of(folder);
    return status.owner() == VM.geteuid() && (status.mode() & OPEN_TO_OTHERS) == 0;
  }

  private record Status(int owner, int mode) {
    /** A link shows as open to all, and so is refused. */
    static Status of(File file) throws IOException {
      Map<String, Object> found =
          Files.readAttributes(file.toPath(), "unix:uid,mode", LinkOption.NOFOLLOW_LINKS);
      return new Status(
          (Integer) Objects.requireNonNull(found.get("uid")),
          (Integer) Objects.requireNonNull(found.get("mode")));
    }
  }
}
