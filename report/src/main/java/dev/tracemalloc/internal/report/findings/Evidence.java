package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.report.Caveats;
import dev.tracemalloc.internal.report.Selection;
import dev.tracemalloc.internal.report.View;
import dev.tracemalloc.internal.report.findings.Diagnosis.Extent;
import dev.tracemalloc.internal.text.Sizes;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Takes the snapshots of one process or of many, in any order, and diagnoses them. It keeps their
 * sums and none of their rows, so a long series fits in memory.
 */
public final class Evidence {
  private final Selection selection;
  private final Map<ProcessId, Timeline> selected = new LinkedHashMap<>();
  private final Map<ProcessId, Timeline> unfiltered = new HashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** The selection's filters apply. Its view and its grouping do not. */
  public Evidence(Selection selection) {
    this.selection = selection;
  }

  /**
   * Adds a snapshot.
   *
   * @throws IllegalArgumentException if it cannot be put in order with the others
   */
  public void add(String name, Snapshot snapshot) {
    ProcessId process = ProcessId.of(snapshot);
    Timeline timeline = selected.computeIfAbsent(process, unused -> new Timeline());
    if (!timeline.readings().isEmpty()
        && timeline.at(0).time().equals(Instant.EPOCH)
            != snapshot.timestamp().equals(Instant.EPOCH)) {
      throw new IllegalArgumentException(
          name + ": it cannot be put in order with the others, since only some have a time");
    }
    warnings.addAll(Caveats.warnings(snapshot, View.LIVE));
    timeline.add(selection.filter(snapshot));
    if (selection.isFiltered()) {
      unfiltered.computeIfAbsent(process, unused -> new Timeline()).add(snapshot);
    }
  }

  /** Judges what was added. Too little of it gives the verdict unknown. */
  public Diagnosis diagnose(Criteria criteria) {
    List<Diagnosis> each = new ArrayList<>();
    List<ProcessId> processes = List.copyOf(selected.keySet());
    selected.forEach(
        (process, timeline) -> each.add(diagnose(timeline, unfiltered.get(process), criteria)));
    return Fleet.sum(processes, each, List.copyOf(warnings));
  }

  private static Diagnosis diagnose(Timeline timeline, @Nullable Timeline all, Criteria criteria) {
    Examination examination = new Examination(timeline, criteria, all == null);
    Examination whole = all == null ? examination : new Examination(all, criteria, true);
    List<Finding> findings = examination.findings();
    List<String> hidden = all == null ? List.of() : hidden(whole.findings(), findings);
    List<String> reasons = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    if (findings.isEmpty()) {
      reasons.addAll(hidden.isEmpty() ? Doubts.about(whole) : hidden);
    } else {
      notes.addAll(hidden);
      notes.addAll(Doubts.undecided(examination));
    }
    double[] times = timeline.times();
    return new Diagnosis(
        !findings.isEmpty() ? Verdict.LEAK : reasons.isEmpty() ? Verdict.CLEAN : Verdict.UNKNOWN,
        reasons,
        findings,
        notes,
        new Extent(times.length, timeline.seconds(), 1, timeline.sampleInterval()),
        whole.smallestGrowth() / Math.max(times[times.length - 1], times.length == 1 ? 1 : 0),
        null,
        List.of());
  }

  private static List<String> hidden(List<Finding> all, List<Finding> shown) {
    return all.stream()
        .filter(finding -> shown.stream().noneMatch(other -> Fleet.isSame(finding, other)))
        .limit(3)
        .map(
            finding ->
                "the filters hide growth of "
                    + Sizes.format(finding.size())
                    + (finding.site() == null ? "" : " at " + finding.site())
                    + "; leave them out, or add --all-frames to match callers too")
        .toList();
  }
}
