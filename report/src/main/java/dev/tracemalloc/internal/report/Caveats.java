package dev.tracemalloc.internal.report;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.internal.facts.SourceFacts;
import dev.tracemalloc.internal.text.Sizes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What a reader must know before trusting a snapshot's numbers. */
public final class Caveats {
  private Caveats() {}

  /** Returns the sentence that every report of sampled numbers carries. */
  public static String estimate(long sampleInterval) {
    return "sizes and counts are estimates, from "
        + (sampleInterval == SourceFacts.UNKNOWN_INTERVAL
            ? "samples"
            : "one sample per " + Sizes.format(sampleInterval) + " allocated");
  }

  /** Returns the notice of estimates, if it applies, and the warnings, as lines for people. */
  public static List<String> notices(long sampleInterval, List<String> warnings) {
    List<String> notices = new ArrayList<>();
    if (sampleInterval != 0) {
      notices.add("note: " + estimate(sampleInterval));
    }
    warnings.forEach(warning -> notices.add("warning: " + warning));
    return notices;
  }

  /** Returns the snapshot's own warnings, and those that follow from how it is viewed. */
  public static List<String> warnings(Snapshot snapshot, View view) {
    List<String> warnings = new ArrayList<>(snapshot.warnings());
    if (view == View.ALLOCATED) {
      Optional.ofNullable(snapshot.facts().get(SourceFacts.ALLOCATION_CAVEAT))
          .ifPresent(warnings::add);
      // The advice to use this very view.
      warnings.removeIf(warning -> warning.endsWith(SourceFacts.SEE_ALLOCATED));
    }
    if (view == View.LIVE && !snapshot.collected()) {
      warnings.add("no garbage collection came before the snapshot, so garbage may show as live");
    } else if (view == View.ALLOCATED && lacksAllocations(snapshot)) {
      warnings.add("the snapshot records only live memory, not what was allocated and freed");
    } else if (view == View.RESOURCES
        && snapshot.groups().stream().noneMatch(TraceGroup::resource)) {
      warnings.add("the snapshot holds no resources; they are followed only under the dev option");
    }
    return warnings;
  }

  /** Returns whether the snapshot that is given as the old one was taken after the other. */
  public static boolean areSwapped(Snapshot old, Snapshot now) {
    return !now.timestamp().equals(Instant.EPOCH) && old.timestamp().isAfter(now.timestamp());
  }

  /** Returns what a reader must know of a comparison, beyond the warnings of each snapshot. */
  public static List<String> ofComparison(Snapshot old, Snapshot now) {
    List<String> warnings = new ArrayList<>();
    if (old.isExact() != now.isExact()) {
      warnings.add(
          "one snapshot is exact and the other is sampled, so a small site may seem to come or go"
              + " only because no sample hit it");
    }
    if (areSwapped(old, now)) {
      warnings.add(
          "the old snapshot was taken after the new one; if they are swapped, growth shows as"
              + " shrinkage");
    }
    return warnings;
  }

  /** Returns whether there is live memory but no record of allocating it, as from CPython. */
  public static boolean lacksAllocations(Snapshot snapshot) {
    return snapshot.totalSize() > 0
        && snapshot.groups().stream().allMatch(row -> row.allocatedSize() == 0);
  }

  /**
   * Returns the limit at which the snapshot's tracebacks may have been cut, or {@link
   * Integer#MAX_VALUE} if none is long enough for that. Past that depth, snapshots with different
   * limits would show one stack as two.
   */
  public static int cutAt(Snapshot snapshot) {
    return longestTraceback(snapshot) >= snapshot.tracebackLimit()
        ? snapshot.tracebackLimit()
        : Integer.MAX_VALUE;
  }

  static int longestTraceback(Snapshot snapshot) {
    return snapshot.groups().stream().mapToInt(row -> row.traceback().size()).max().orElse(0);
  }

  /** Returns the warning that tracebacks were cut to the limit that all snapshots have. */
  public static String cutTo(int limit) {
    return "the snapshots have different frame limits, so all tracebacks were cut to " + limit;
  }
}
