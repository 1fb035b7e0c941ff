package dev.tracemalloc.internal.report;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.StatisticDiff;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The largest sites of a snapshot, or its largest changes, ready to print. It holds no traces.
 *
 * @param current the snapshot that is ranked
 * @param baseline the snapshot that it is compared with; without one, every change is 0
 * @param rows the sites that are shown, in order
 * @param otherSites how many sites are not shown
 * @param other their sum, which means something only under direct counting
 * @param total all selected traces, each counted once
 * @param unfiltered the same before the filters
 * @param hints those of the warnings that tell of a pattern with no effect
 */
public record Top(
    Selection selection,
    Origin current,
    @Nullable Origin baseline,
    List<StatisticDiff> rows,
    int otherSites,
    Sum other,
    Sum total,
    Sum unfiltered,
    List<String> warnings,
    List<String> hints) {
  /**
   * Where numbers came from.
   *
   * @param name the file's name, or "" if there is no file
   * @param facts the snapshot without its rows
   */
  public record Origin(String name, Snapshot facts) {
    public Origin {
      facts = facts.toBuilder().clearGroups().build();
    }
  }

  /** Bytes and objects, and how they changed. */
  public record Sum(long size, long sizeDiff, long count, long countDiff) {
    static Sum of(StatisticDiff row) {
      return new Sum(row.size(), row.sizeDiff(), row.count(), row.countDiff());
    }

    private static Sum between(Snapshot old, Snapshot now) {
      long size = now.totalSize();
      long count = now.totalCount();
      return new Sum(size, size - old.totalSize(), count, count - old.totalCount());
    }

    private Sum plus(Sum other) {
      return new Sum(
          size + other.size,
          sizeDiff + other.sizeDiff,
          count + other.count,
          countDiff + other.countDiff);
    }

    private Sum minus(Sum part) {
      return new Sum(
          size - part.size,
          sizeDiff - part.sizeDiff,
          count - part.count,
          countDiff - part.countDiff);
    }
  }

  /**
   * Ranks the sites of one snapshot.
   *
   * @param name the file's name, or ""
   * @param number how many sites to show, or 0 for all
   */
  public static Top of(String name, Snapshot snapshot, Selection selection, int number) {
    Snapshot viewed = selection.view().of(snapshot);
    Snapshot selected = selection.filter(viewed);
    List<StatisticDiff> all =
        selected.statistics(selection.groupBy(), selection.counting()).stream()
            .map(s -> new StatisticDiff(s.site(), s.size(), 0, s.count(), 0, s.mainType()))
            .toList();
    List<StatisticDiff> rows =
        selection.inDisplayOrder(first(selection.ranked(all, snapshot), number));
    List<String> hints = PatternHints.of(selection, List.of(snapshot));
    List<String> warnings = Caveats.warnings(snapshot, selection.view());
    warnings.addAll(hints);
    Sum total = Sum.between(selected, selected);
    return new Top(
        selection,
        new Origin(name, snapshot),
        null,
        rows,
        all.size() - rows.size(),
        rest(total, rows),
        total,
        Sum.between(viewed, viewed),
        warnings,
        hints);
  }

  /** Ranks the changes from an old snapshot to a new one. See {@link #of}. */
  public static Top comparing(
      String oldName,
      Snapshot old,
      String name,
      Snapshot snapshot,
      Selection selection,
      int number) {
    List<String> warnings = warnings(old, snapshot, selection.view());
    int limit = Math.min(Caveats.cutAt(old), Caveats.cutAt(snapshot));
    if (!selection.usesCallers()) {
      limit = Integer.MAX_VALUE;
    } else if (Math.max(Caveats.longestTraceback(old), Caveats.longestTraceback(snapshot))
        > limit) {
      warnings.add(Caveats.cutTo(limit));
    }
    Snapshot oldViewed = selection.view().of(old.limitFrames(limit));
    Snapshot viewed = selection.view().of(snapshot.limitFrames(limit));
    Snapshot before = selection.filter(oldViewed);
    Snapshot after = selection.filter(viewed);
    List<StatisticDiff> all = after.compareTo(before, selection.groupBy(), selection.counting());
    List<StatisticDiff> rows =
        selection.inDisplayOrder(first(selection.ranked(all, snapshot), number));
    List<String> hints = PatternHints.of(selection, List.of(old, snapshot));
    warnings.addAll(hints);
    Sum total = Sum.between(before, after);
    return new Top(
        selection,
        new Origin(name, snapshot),
        new Origin(oldName, old),
        rows,
        all.size() - rows.size(),
        rest(total, rows),
        total,
        Sum.between(oldViewed, viewed),
        warnings,
        hints);
  }

  private static List<String> warnings(Snapshot old, Snapshot now, View view) {
    List<String> warnings = Caveats.warnings(now, view);
    List<String> onlyOld = new ArrayList<>(Caveats.warnings(old, view));
    onlyOld.removeAll(new HashSet<>(warnings));
    onlyOld.forEach(warning -> warnings.add("in the old snapshot: " + warning));
    warnings.addAll(Caveats.ofComparison(old, now));
    return warnings;
  }

  private static List<StatisticDiff> first(List<StatisticDiff> all, int number) {
    return number == 0 || number >= all.size() ? all : List.copyOf(all.subList(0, number));
  }

  private static Sum rest(Sum total, List<StatisticDiff> rows) {
    Sum rest = total;
    for (StatisticDiff row : rows) {
      rest = rest.minus(Sum.of(row));
    }
    return rest;
  }

  /** Returns a report without rows, whose totals are those of this and of another process. */
  public Top plusTotals(Top another) {
    Sum sum = total.plus(another.total);
    return new Top(
        selection,
        current,
        baseline,
        List.of(),
        0,
        sum,
        sum,
        unfiltered.plus(another.unfiltered),
        warnings,
        hints);
  }

  public boolean isComparison() {
    return baseline != null;
  }

  /** Returns the coarsest sampling behind these numbers, or 0 if they are exact. */
  public long sampleInterval() {
    return Math.max(
        current.facts().sampleInterval(), baseline == null ? 0 : baseline.facts().sampleInterval());
  }

  public boolean isExact() {
    return sampleInterval() == 0;
  }

  /** Returns the notice of estimates, if it applies, and the warnings, as lines for people. */
  public List<String> notices() {
    return Caveats.notices(sampleInterval(), warnings);
  }
}
