package dev.tracemalloc.internal.report;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.text.CodePattern;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * Which traces a report keeps, and what it takes for the user's own code.
 *
 * @param includes if there are any, a trace must match one
 * @param excludes a trace must match none
 * @param allFrames whether those look at every frame, and not only at the most recent
 * @param domain the only domain to keep
 * @param olderThan the least age to keep
 * @param apps if there are any, own code is what matches one
 */
public record Filters(
    List<CodePattern> includes,
    List<CodePattern> excludes,
    boolean allFrames,
    OptionalInt domain,
    Optional<Duration> olderThan,
    List<CodePattern> apps) {
  /** Keeps everything as it is. */
  public static final Filters NONE =
      new Filters(List.of(), List.of(), false, OptionalInt.empty(), Optional.empty(), List.of());

  public Filters {
    includes = List.copyOf(includes);
    excludes = List.copyOf(excludes);
    apps = List.copyOf(apps);
  }

  /** Returns a snapshot of the traces that are kept. */
  public Snapshot applyTo(Snapshot snapshot) {
    Snapshot kept = olderThan.map(snapshot::olderThan).orElse(snapshot);
    if (hasPatterns() || domain.isPresent()) {
      kept = matching(kept);
    }
    return apps.isEmpty() ? kept : kept.withOwnCode(anyOf(apps));
  }

  /** Returns whether any trace may be dropped. */
  public boolean dropsTraces() {
    return hasPatterns() || domain.isPresent() || olderThan.isPresent();
  }

  boolean hasPatterns() {
    return !includes.isEmpty() || !excludes.isEmpty();
  }

  static boolean matches(CodePattern pattern, Frame frame) {
    return pattern.matches(frame.filename(), frame.lineno(), frame.className(), frame.methodName());
  }

  private Snapshot matching(Snapshot snapshot) {
    Predicate<Frame> included = anyOf(includes);
    Predicate<Frame> excluded = anyOf(excludes);
    Snapshot.Builder kept = snapshot.toBuilder().clearGroups();
    for (TraceRow row : snapshot.rows()) {
      TraceGroup group = row.group();
      List<Frame> frames = allFrames ? group.traceback() : List.of(group.traceback().mostRecent());
      if (domain.orElse(group.domain()) == group.domain()
          && (includes.isEmpty() || frames.stream().anyMatch(included))
          && (excludes.isEmpty() || frames.stream().noneMatch(excluded))) {
        kept.addRow(row);
      }
    }
    return kept.build();
  }

  private static Predicate<Frame> anyOf(List<CodePattern> patterns) {
    Map<Frame, Boolean> known = new HashMap<>();
    return frame ->
        known.computeIfAbsent(frame, f -> patterns.stream().anyMatch(one -> matches(one, f)));
  }
}
