package dev.tracemalloc.internal.graph.dominators;

import dev.tracemalloc.internal.graph.holders.HolderTree;
import dev.tracemalloc.internal.graph.records.Progress;
import dev.tracemalloc.internal.graph.tables.LongMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What each holder alone keeps alive, and what else keeps the rest. */
public final class Dominance {
  /** Other holders are named where they keep this share of a holder's bytes alive. */
  private static final double NOTABLE = 0.1;

  private static final int MOST_NAMED = 3;

  private record Share(int holder, long size) {}

  private final HolderTree holders;
  private final long[] kept;
  private final Map<Integer, List<Share>> others = new HashMap<>();

  public Dominance(HolderTree holders, Progress progress) {
    this.holders = holders;
    kept = new long[holders.count()];
    LongMap shares = new LongMap();
    new Flood(
            holders,
            (holder, keeper, size) -> {
              kept[holder] += size;
              shares.add((long) holder << 32 | keeper, size);
            })
        .run(progress);
    shares.forEach((pair, size) -> addShare((int) (pair >>> 32), new Share((int) pair, size)));
  }

  /** Returns how many of a holder's bytes a collection would reclaim if it let go. */
  public long frees(int holder) {
    return holders.sizeOf(holder) - kept[holder];
  }

  /** Returns the holders that keep most of the rest alive, the largest share first. */
  public List<Integer> alsoHeldBy(int holder) {
    return others.getOrDefault(holder, List.of()).stream()
        .sorted(Comparator.comparingLong(Share::size).reversed())
        .limit(MOST_NAMED)
        .map(Share::holder)
        .toList();
  }

  private void addShare(int holder, Share share) {
    if (share.holder() != holder && share.size() >= NOTABLE * holders.sizeOf(holder)) {
      others.computeIfAbsent(holder, key -> new ArrayList<>()).add(share);
    }
  }
}
