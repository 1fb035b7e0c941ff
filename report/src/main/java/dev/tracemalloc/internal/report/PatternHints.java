package dev.tracemalloc.internal.report;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.text.CodePattern;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the filters that match nothing in any snapshot of a series, and says what to try. */
public final class PatternHints {
  /** The tracer's own domains may well be empty. Any higher one is a program's, or a mistake. */
  private static final int LAST_OWN_DOMAIN = 3;

  private final Filters filters;
  private boolean sawDomain;
  private final Set<Frame> allocators = new HashSet<>();
  private final Set<Frame> callers = new HashSet<>();
  private final Set<Frame> ownFrames = new HashSet<>();

  public PatternHints(Selection selection) {
    filters = selection.filters();
  }

  /** Returns the {@link #warnings} for these snapshots. */
  public static List<String> of(Selection selection, List<Snapshot> snapshots) {
    PatternHints hints = new PatternHints(selection);
    snapshots.forEach(hints::add);
    return hints.warnings();
  }

  /** Takes note of a snapshot's frames, and keeps no reference to it. */
  public void add(Snapshot snapshot) {
    filters
        .domain()
        .ifPresent(
            domain ->
                sawDomain |= snapshot.groups().stream().anyMatch(row -> row.domain() == domain));
    if (filters.hasPatterns() || !filters.apps().isEmpty()) {
      for (TraceRow row : snapshot.rows()) {
        Traceback traceback = row.group().traceback();
        allocators.add(traceback.mostRecent());
        callers.addAll(traceback);
        traceback.ownFrame().ifPresent(ownFrames::add);
      }
    }
  }

  /** Returns a sentence for each pattern that has no effect. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (CodePattern pattern :
        Stream.concat(filters.includes().stream(), filters.excludes().stream()).toList()) {
      if (!matches(pattern, callers)) {
        warnings.add(matchesNothing(pattern));
      } else if (!filters.allFrames() && !matches(pattern, allocators)) {
        warnings.add(name(pattern) + " matches only callers; add --all-frames to look at those");
      }
    }
    for (CodePattern pattern : filters.apps()) {
      if (!matches(pattern, callers) && !matches(pattern, ownFrames)) {
        warnings.add(matchesNothing(pattern));
      }
    }
    int domain = filters.domain().orElse(0);
    if (!sawDomain && Integer.compareUnsigned(domain, LAST_OWN_DOMAIN) > 0) {
      warnings.add("the domain " + Integer.toUnsignedString(domain) + " has no traces");
    }
    return warnings.stream().distinct().toList();
  }

  private String matchesNothing(CodePattern pattern) {
    if (pattern.hasLine() && matches(pattern.withoutLine(), callers)) {
      return name(pattern) + " matches nothing; no trace has that line";
    }
    String text = pattern.toString();
    return name(pattern)
        + " matches no file, class or package; "
        + Stream.of("*/" + text, "*." + text, text + "*", "*" + text + "*", text.replace('.', '/'))
            .filter(guess -> matches(CodePattern.parse(guess), callers))
            .findFirst()
            .map(guess -> "did you mean '" + guess + "'?")
            .orElse("a pattern must match a whole name, as 'com.acme' or '*/Cache.java' does");
  }

  private static String name(CodePattern pattern) {
    return "the pattern '" + pattern + "'";
  }

  private static boolean matches(CodePattern pattern, Set<Frame> frames) {
    return frames.stream().anyMatch(frame -> Filters.matches(pattern, frame));
  }
}
