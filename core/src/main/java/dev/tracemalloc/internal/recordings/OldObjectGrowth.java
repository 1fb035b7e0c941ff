package dev.tracemalloc.internal.recordings;

import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.internal.facts.SourceFacts;
import java.util.Comparator;
import java.util.List;

/**
 * Makes old-object samples fit for a series. Their number stops at a limit, so growth does not show
 * in them. But the JVM has measured the heap's growth, and the samples tell whose it is.
 */
public final class OldObjectGrowth {
  private OldObjectGrowth() {}

  /** Shares the growth out among the samples. Any other snapshot is returned as it is. */
  public static Snapshot estimate(Snapshot snapshot) {
    long each = snapshot.numericFact(SourceFacts.GROWTH_PER_SAMPLE).orElse(-1);
    if (each < 0) {
      return snapshot;
    }
    Snapshot.Builder scaled = snapshot.toBuilder().clearGroups();
    // A sample with no path to a root is garbage, and so is its share of the growth.
    snapshot.rows().stream()
        .filter(row -> row.isLive() && !row.holder().isEmpty())
        .forEach(row -> scaled.addRow(scale(row, each)));
    return scaled
        .holders(
            snapshot.holders().stream()
                .map(holder -> scale(holder, each))
                .sorted(Comparator.comparingLong(Holder::size).reversed())
                .toList())
        .sampleInterval(Math.max(each, SourceFacts.UNKNOWN_INTERVAL))
        .warning("growth is that of the whole heap, shared out by the samples' counts")
        .build();
  }

  private static TraceRow scale(TraceRow row, long each) {
    TraceGroup group = row.group();
    Place place = new Place(group.domain(), group.type(), group.traceback());
    long size = Math.multiplyExact(group.count(), each);
    return row.withGroup(place.row(group.count(), size, 0, 0).group());
  }

  private static Holder scale(Holder holder, long each) {
    long size = Math.multiplyExact(holder.count(), each);
    return new Holder(holder.key(), holder.path(), "", size, holder.count(), -1, List.of());
  }
}
