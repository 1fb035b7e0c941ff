package dev.tracemalloc.internal.report;

import dev.tracemalloc.Filter;
import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Explains a pattern that has no effect, which is most often a package written with dots. */
final class PatternHints {
  private final Set<String> allocators = new HashSet<>();
  private final Set<String> all = new HashSet<>();

  private PatternHints() {}

  /** Returns a sentence for each pattern that matches no file that the selection looks at. */
  static List<String> of(Selection selection, List<Snapshot> snapshots) {
    if (selection.filters().isEmpty()) {
      return List.of();
    }
    PatternHints files = new PatternHints();
    snapshots.forEach(snapshot -> snapshot.groups().forEach(files::add));
    List<String> hints = new ArrayList<>();
    for (Filter filter : selection.filters()) {
      String pattern = filter.filenamePattern();
      if (!matches(pattern, files.all)) {
        hints.add("'" + pattern + "' matches no file; " + files.suggestion(pattern));
      } else if (!selection.allFrames() && !matches(pattern, files.allocators)) {
        hints.add("'" + pattern + "' matches only callers; add --all-frames to look at those");
      }
    }
    return hints.stream().distinct().toList();
  }

  private void add(TraceGroup row) {
    allocators.add(row.traceback().mostRecent().filename());
    row.traceback().forEach(frame -> all.add(frame.filename()));
  }

  private String suggestion(String pattern) {
    String slashed = pattern.replace('.', '/');
    return List.of(
            slashed,
            slashed + "/*",
            slashed + ".*",
            "*/" + pattern,
            "*/" + pattern + ".*",
            pattern + ".*",
            pattern + "*")
        .stream()
        .filter(guess -> matches(guess, all))
        .findFirst()
        .map(guess -> "did you mean '" + guess + "'?")
        .orElse("a pattern must match a whole name, as '*/Cache.java' does com/acme/Cache.java");
  }

  private static boolean matches(String pattern, Set<String> files) {
    Filter filter = Filter.include(pattern);
    return files.stream()
        .anyMatch(file -> filter.matches(0, Traceback.of(List.of(new Frame(file, 0)), 1)));
  }
}
