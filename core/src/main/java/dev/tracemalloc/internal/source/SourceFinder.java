package dev.tracemalloc.internal.source;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * Looks up source lines. File names come from snapshots, which anyone may have written, so it reads
 * only source files, and only inside its roots. It holds nothing open and is thread-safe.
 */
public final class SourceFinder {
  private static final int MAX_FILE_SIZE = 16 << 20;
  private static final int CACHED_FILES = 256;
  private static final Set<String> EXTENSIONS =
      Set.of("java", "kt", "kts", "scala", "sc", "groovy", "gradle", "clj", "cljc", "py", "go");

  private final List<Path> given;
  private final @Nullable Path project;
  private @Nullable List<Path> roots;
  private final Map<String, List<String>> cache = new LinkedHashMap<>(16, 0.75f, true);

  private SourceFinder(List<Path> given, @Nullable Path project) {
    this.given = List.copyOf(given);
    this.project = project;
  }

  /** Looks only in these folders, jars and single source files. */
  public static SourceFinder of(List<Path> roots) {
    return new SourceFinder(roots, null);
  }

  /** Looks in these roots, then in the Maven and Gradle layouts under a project's folder. */
  public static SourceFinder of(List<Path> roots, Path project) {
    return new SourceFinder(roots, project);
  }

  /**
   * Looks in these roots, then in those of the property {@code tracemalloc.sourcePath}, then in the
   * Maven and Gradle layouts under the working directory.
   */
  public static SourceFinder standard(List<Path> first) {
    List<Path> roots = new ArrayList<>(first);
    for (String root :
        System.getProperty("tracemalloc.sourcePath", "").split(File.pathSeparator, -1)) {
      if (!root.isEmpty() && new File(root).exists()) {
        roots.add(Path.of(root));
      }
    }
    return of(roots, Path.of("").toAbsolutePath());
  }

  /** Returns a line without the space around it, or nothing if it is blank or not found. */
  public Optional<String> line(String filename, int lineno) {
    List<String> lines = lineno < 1 ? List.of() : lines(filename);
    return lineno < 1 || lineno > lines.size()
        ? Optional.empty()
        : Optional.of(lines.get(lineno - 1).strip()).filter(line -> !line.isEmpty());
  }

  /** Returns the lines of a frame's file, or none if it is not found. */
  public synchronized List<String> lines(String filename) {
    List<String> lines = cache.computeIfAbsent(filename, this::find);
    if (cache.size() > CACHED_FILES) {
      cache.remove(cache.keySet().iterator().next());
    }
    return lines;
  }

  private List<String> find(String filename) {
    String extension = filename.substring(filename.lastIndexOf('.') + 1);
    if (!EXTENSIONS.contains(extension.toLowerCase(Locale.ROOT))) {
      return List.of();
    }
    if (roots == null) {
      roots = new ArrayList<>(given);
      if (project != null) {
        roots.addAll(Layouts.under(project));
      }
    }
    for (Path root : roots) {
      List<String> lines = read(root, filename);
      if (!lines.isEmpty()) {
        return lines;
      }
    }
    // A single-file program, or Kotlin, may leave out some or all of its package's folders.
    String packageName = filename.substring(0, Math.max(0, filename.lastIndexOf('/')));
    for (int cut = filename.indexOf('/'); cut >= 0; cut = filename.indexOf('/', cut + 1)) {
      for (Path root : roots) {
        List<String> lines = read(root, filename.substring(cut + 1));
        if (SourceText.declaresPackage(lines, packageName.replace('/', '.'))) {
          return lines;
        }
      }
    }
    return List.of();
  }

  private static List<String> read(Path root, String name) {
    try {
      if (Files.isDirectory(root)) {
        Path file = root.resolve(name);
        // The first test keeps a hostile name, such as a network share, from being touched at all.
        boolean inside =
            file.toAbsolutePath().normalize().startsWith(root.toAbsolutePath().normalize())
                && Files.isRegularFile(file)
                && file.toRealPath().startsWith(root.toRealPath());
        return inside ? read(Files.newInputStream(file)) : List.of();
      } else if (!Files.isRegularFile(root)) {
        return List.of();
      } else if (name.equals(String.valueOf(root.getFileName()))) {
        return read(Files.newInputStream(root));
      }
      try (ZipFile jar = new ZipFile(root.toFile())) {
        ZipEntry entry = jar.getEntry(name);
        return entry == null ? List.of() : read(jar.getInputStream(entry));
      }
    } catch (IOException | InvalidPathException unreadable) {
      // A report is still right without its source lines.
      return List.of();
    }
  }

  private static List<String> read(InputStream stream) throws IOException {
    try (stream) {
      byte[] bytes = stream.readNBytes(MAX_FILE_SIZE + 1);
      return bytes.length > MAX_FILE_SIZE ? List.of() : SourceText.lines(bytes);
    }
  }
}
