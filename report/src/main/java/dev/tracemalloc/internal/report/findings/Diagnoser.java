package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.internal.report.findings.Diagnosis.Extent;
import dev.tracemalloc.internal.text.Sizes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Diagnoses one process. */
final class Diagnoser {
  private static final int MOST_HIDDEN = 3;

  private final Timeline timeline;
  private final Examination examination;
  private final List<Finding> findings;

  private Diagnoser(Timeline timeline, Criteria criteria, boolean whole) {
    this.timeline = timeline;
    examination = Examination.of(timeline, criteria, whole);
    findings = new ArrayList<>(examination.findings());
    findings.addAll(Awaiting.in(timeline, criteria));
  }

  /** {@code unfiltered} is null where there are no filters. */
  static Diagnosis diagnose(Timeline timeline, @Nullable Timeline unfiltered, Criteria criteria) {
    Diagnoser shown = new Diagnoser(timeline, criteria, unfiltered == null);
    Diagnoser all = unfiltered == null ? shown : new Diagnoser(unfiltered, criteria, true);
    Resident resident = new Resident(all.timeline, all.findings, criteria);
    List<String> hidden = all.hiddenFrom(shown);
    List<Finding> findings = new ArrayList<>(shown.findings);
    resident.finding().ifPresent(findings::add);
    List<String> reasons = new ArrayList<>();
    List<String> notes = new ArrayList<>();
    if (findings.isEmpty()) {
      reasons.addAll(hidden.isEmpty() ? Doubts.about(all.examination) : hidden);
      reasons.addAll(hidden.isEmpty() ? resident.doubts() : List.of());
      notes.addAll(reasons.isEmpty() ? resident.notes() : List.of());
      notes.addAll(reasons.isEmpty() ? all.notesOnNoLeak() : List.of());
    } else {
      notes.addAll(hidden);
      notes.addAll(Doubts.undecided(shown.examination));
      notes.addAll(shown.notesOnLeak());
    }
    double[] times = all.examination.timeline().times();
    return new Diagnosis(
        Verdict.of(findings, reasons),
        reasons,
        findings,
        notes,
        new Extent(timeline.readings().size(), timeline.seconds(), 1, timeline.sampleInterval()),
        Math.max(all.examination.smallestGrowth(), (double) all.examination.waves())
            / (times.length == 1 ? 1 : times[times.length - 1]),
        resident.growth(),
        List.of());
  }

  private List<String> hiddenFrom(Diagnoser shown) {
    return findings.stream()
        .filter(finding -> shown.findings.stream().noneMatch(other -> Fleet.isSame(finding, other)))
        .limit(MOST_HIDDEN)
        .map(
            finding ->
                "the filters hide growth of "
                    + Sizes.format(finding.size())
                    + (finding.site() == null ? "" : " at " + finding.site())
                    + "; leave them out, or add --all-frames to match callers too")
        .toList();
  }

  private List<String> notesOnNoLeak() {
    List<String> notes = new ArrayList<>();
    examination.others(Trend.LEVELLED).stream()
        .filter(one -> one.size() > examination.smallestGrowth() && one.size() >= 1 << 20)
        .limit(1)
        .forEach(one -> notes.add(Doubts.grew(one) + " and then levelled off"));
    long allocated = timeline.at(timeline.last()).allocatedHeap();
    if (timeline.last() >= 2
        && allocated > 0
        && allocated - timeline.at(0).allocatedHeap() < examination.smallestGrowth()) {
      notes.add(
          "the program allocated next to nothing during the series; a leak shows only under load");
    }
    return notes;
  }

  private List<String> notesOnLeak() {
    return examination.with(Trend.LEAK).stream()
            .anyMatch(pile -> pile.measure() == Measure.HEAP && Untraced.mayBeReplacedBy(pile))
        ? List.of(
            "tracing began late, so a full cache whose entries are slowly replaced looks like a leak; --holders tells them apart")
        : List.of();
  }
}
