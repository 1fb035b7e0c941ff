package dev.tracemalloc.internal.source;

import java.io.File;
import java.lang.ref.SoftReference;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Looks up source lines. File names come from snapshots, which anyone may have written, so it reads
 * only source files, and only inside its roots. It holds nothing open and is thread-safe.
 */
public final class SourceFinder {
  private static final int CACHED_FILES = 256;
  private static final Set<String> EXTENSIONS =
      Set.of("java", "kt", "kts", "scala", "sc", "groovy", "gradle", "clj", "cljc", "py", "go");

  private static SoftReference<SourceFinder> shared = new SoftReference<>(null);

  private final List<Path> given;
  private final @Nullable Path project;
  private final Charset legacy;
  private @Nullable List<SourceRoot> roots;
  private final Map<String, List<String>> cache = new LinkedHashMap<>(16, 0.75f, true);
  private final Set<Path> programs = new LinkedHashSet<>();
  private final Set<String> missing = new HashSet<>();

  private SourceFinder(List<Path> given, @Nullable Path project, Charset legacy) {
    this.given = List.copyOf(given);
    this.project = project;
    this.legacy = legacy;
  }

  /** Looks only in these folders, the layouts under them, these jars and single source files. */
  public static SourceFinder of(List<Path> roots) {
    return new SourceFinder(roots, null, SourceText.defaultLegacyCharset());
  }

  /** Looks in these roots, then in the Maven and Gradle layouts under a project's folder. */
  public static SourceFinder of(List<Path> roots, Path project) {
    return new SourceFinder(roots, project, SourceText.defaultLegacyCharset());
  }

  /**
   * Looks in these roots, then in those of the property {@code tracemalloc.sourcePath}, then in the
   * source file that this JVM was launched with, then in the Maven and Gradle layouts under the
   * working directory.
   */
  public static SourceFinder standard(List<Path> first) {
    List<Path> roots = new ArrayList<>(first);
    for (String root :
        System.getProperty("tracemalloc.sourcePath", "").split(File.pathSeparator, -1)) {
      if (!root.isEmpty() && new File(root).exists()) {
        roots.add(Path.of(root));
      }
    }
    String launched = System.getProperty("jdk.launcher.sourcefile");
    if (launched != null) {
      roots.add(Path.of(launched));
    }
    return of(roots, Path.of("").toAbsolutePath());
  }

  /**
   * Returns a {@link #standard} finder that is kept between calls while memory allows, since
   * looking for the layouts takes far longer than finding a line.
   */
  public static synchronized SourceFinder shared() {
    SourceFinder fresh = standard(List.of());
    SourceFinder kept = shared.get();
    if (kept != null && kept.given.equals(fresh.given) && kept.legacy.equals(fresh.legacy)) {
      return kept;
    }
    shared = new SoftReference<>(fresh);
    return fresh;
  }

  /** Returns a finder that reads a file in this encoding if it is not Unicode. */
  public SourceFinder withLegacyEncoding(Charset charset) {
    return new SourceFinder(given, project, charset);
  }

  /**
   * Also looks beside the source file that a snapshot's command launched, such as {@code
   * tools/Load.java --fast}, if that file is under the project's folder.
   */
  public synchronized void addProgram(String command) {
    Path folder = project == null ? null : Layouts.folderOfProgram(project, command);
    if (folder != null && programs.add(folder)) {
      roots = null;
      missing.clear();
      cache.clear();
    }
  }

  /** Returns whether a name ends as that of a source file does. */
  public static boolean isSource(String filename) {
    String extension = filename.substring(filename.lastIndexOf('.') + 1);
    return EXTENSIONS.contains(extension.toLowerCase(Locale.ROOT));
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
    if (!isSource(filename) || missing.contains(filename)) {
      return List.of();
    }
    List<String> lines = cache.computeIfAbsent(filename, this::find);
    if (lines.isEmpty()) {
      missing.add(filename);
      cache.remove(filename);
    } else if (cache.size() > CACHED_FILES) {
      cache.remove(cache.keySet().iterator().next());
    }
    return lines;
  }

  private List<String> find(String filename) {
    for (SourceRoot root : roots()) {
      byte[] bytes = root.read(filename);
      if (bytes.length > 0) {
        return SourceText.lines(bytes, legacy);
      }
    }
    // A single-file program, or Kotlin, may leave out some or all of its package's folders.
    String packageName = filename.substring(0, Math.max(0, filename.lastIndexOf('/')));
    for (int cut = filename.indexOf('/'); cut >= 0; cut = filename.indexOf('/', cut + 1)) {
      for (SourceRoot root : roots()) {
        List<String> lines = SourceText.lines(root.read(filename.substring(cut + 1)), legacy);
        if (SourceText.declaresPackage(lines, packageName.replace('/', '.'))) {
          return lines;
        }
      }
    }
    return List.of();
  }

  private List<SourceRoot> roots() {
    if (roots == null) {
      List<Path> paths = new ArrayList<>(given);
      given.forEach(root -> paths.addAll(Layouts.under(root)));
      paths.addAll(programs);
      if (project != null) {
        paths.addAll(Layouts.under(project));
      }
      roots = paths.stream().distinct().map(SourceRoot::new).toList();
    }
    return roots;
  }
}
