package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Holder;
import dev.tracemalloc.internal.report.findings.Diagnosis.Extent;
import dev.tracemalloc.internal.report.findings.Diagnosis.Growth;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sums the diagnoses of many processes, so that each finding is given once. */
final class Fleet {
  private static final int MOST_REMARKS = 5;
  private static final Comparator<Finding> LARGEST_FIRST =
      Comparator.comparingLong(Finding::size).thenComparingLong(Finding::count).reversed();

  private Fleet() {}

  static Diagnosis sum(List<ProcessId> processes, List<Diagnosis> each, List<String> warnings) {
    List<Finding> findings = findings(each);
    List<String> reasons = remarks(processes, each, Diagnosis::reasons);
    List<String> notes = remarks(processes, each, Diagnosis::notes);
    if (each.isEmpty()) {
      reasons.add("there are no snapshots; take a series while the program works");
    } else if (!findings.isEmpty()) {
      notes.addAll(reasons);
      reasons.clear();
    }
    return new Diagnosis(
        Verdict.of(findings, reasons),
        reasons,
        findings,
        notes,
        new Extent(
            each.stream().mapToInt(one -> one.extent().snapshots()).sum(),
            each.stream().mapToDouble(one -> one.extent().seconds()).max().orElse(0),
            each.size(),
            each.stream().mapToLong(one -> one.extent().sampleInterval()).max().orElse(0)),
        each.stream().mapToDouble(Diagnosis::smallestLeak).max().orElse(0),
        each.stream()
            .flatMap(one -> Stream.ofNullable(one.growth()))
            .reduce(Fleet::sum)
            .orElse(null),
        warnings);
  }

  /** Whether two findings, of two processes or two views, have one cause. */
  static boolean isSame(Finding one, Finding other) {
    if (one.kind() != other.kind() || one.awaitsCollection() != other.awaitsCollection()) {
      return false;
    }
    Holder holder = one.holder();
    Holder otherHolder = other.holder();
    return (holder != null && otherHolder != null)
        ? holder.key().equals(otherHolder.key())
        : String.valueOf(one.site()).equals(String.valueOf(other.site()));
  }

  private static List<Finding> findings(List<Diagnosis> each) {
    List<List<Finding>> causes = new ArrayList<>();
    for (Diagnosis one : each) {
      List<List<Finding>> open = new ArrayList<>(causes);
      for (Finding finding : one.findings()) {
        int index =
            IntStream.range(0, open.size())
                .filter(i -> isSame(open.get(i).get(0), finding))
                .findFirst()
                .orElse(-1);
        if (index < 0) {
          causes.add(new ArrayList<>(List.of(finding)));
        } else {
          open.remove(index).add(finding);
        }
      }
    }
    return causes.stream().map(Fleet::sum).sorted(LARGEST_FIRST).toList();
  }

  private static Finding sum(List<Finding> alike) {
    Finding largest = Collections.min(alike, LARGEST_FIRST);
    return new Finding(
        largest.kind(),
        alike.stream().mapToLong(Finding::size).sum(),
        alike.stream().mapToLong(Finding::count).sum(),
        alike.stream().mapToDouble(Finding::bytesPerSecond).sum(),
        largest.site(),
        alike.stream()
            .sorted(LARGEST_FIRST)
            .flatMap(one -> Stream.ofNullable(one.holder()))
            .findFirst()
            .orElse(null),
        largest.mainType(),
        Lines.largest(alike.stream().flatMap(one -> one.sites().stream()).toList()),
        largest.curve(),
        alike.stream()
            .flatMap(one -> Stream.ofNullable(one.untilFull()))
            .min(Duration::compareTo)
            .orElse(null),
        alike.size(),
        largest.advice(),
        largest.awaitsCollection());
  }

  private static Growth sum(Growth one, Growth other) {
    return new Growth(
        one.rss() + other.rss(),
        one.explained() + other.explained(),
        one.unexplained() + other.unexplained());
  }

  /** Each remark once, with the processes that it is about. */
  private static List<String> remarks(
      List<ProcessId> processes, List<Diagnosis> each, Function<Diagnosis, List<String>> remarks) {
    Map<String, List<ProcessId>> about = new LinkedHashMap<>();
    for (int i = 0; i < each.size(); i++) {
      for (String remark : remarks.apply(each.get(i))) {
        about.computeIfAbsent(remark, unused -> new ArrayList<>()).add(processes.get(i));
      }
    }
    if (each.size() == 1) {
      return new ArrayList<>(about.keySet());
    }
    List<String> all = new ArrayList<>();
    about.forEach(
        (remark, some) ->
            all.add(
                "in "
                    + (some.size() == 1 ? some.get(0) : some.size() + " processes")
                    + ", "
                    + remark));
    if (all.size() > MOST_REMARKS) {
      int more = all.size() - MOST_REMARKS;
      all.subList(MOST_REMARKS, all.size()).clear();
      all.add(
          more + " more such remarks are left out; give the files of one process to see its own");
    }
    return all;
  }
}
