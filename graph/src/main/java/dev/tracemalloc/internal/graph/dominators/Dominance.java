package dev.tracemalloc.internal.graph.dominators;

import dev.tracemalloc.internal.graph.holders.HolderTree;
import dev.tracemalloc.internal.graph.objects.HeapGraph;
import dev.tracemalloc.internal.graph.paths.Links;
import dev.tracemalloc.internal.graph.paths.PathNode;
import dev.tracemalloc.internal.graph.paths.PathTree;
import dev.tracemalloc.internal.graph.records.Progress;
import dev.tracemalloc.internal.graph.tables.LongMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds which holders dominate each object: those that every path to it leads through.
 *
 * <p>A holder can be many references, such as a thread-local in 100 threads, and what those share
 * has no dominator among the objects. So this solves the equations of dominance for holders. Only a
 * holder on an object's own path can dominate it, and there are at most 31 of those. Each object
 * has a bit for each, by depth, which is set once a path is found that avoids the holder. A
 * reference from outside a holder sets its bit, unless it is the holder's own field, and references
 * within the holder pass the bit on. No object needs a list of those that refer to it.
 */
public final class Dominance {
  private static final int QUEUED = 1 << (PathTree.DEEPEST + 1);

  /** Other holders are named where they keep this share of a holder's bytes alive. */
  private static final double NOTABLE = 0.1;

  private static final int MOST_NAMED = 3;

  private final HolderTree holders;
  private final PathTree paths;
  private final HeapGraph graph;
  private final int[] parents;
  private final int[] depths;
  private final long[] kept;
  private final LongMap keptByOther = new LongMap();
  private final Map<Integer, List<Share>> others = new HashMap<>();

  private record Share(int holder, long size) {}

  public Dominance(HolderTree holders, Progress progress) {
    this.holders = holders;
    paths = holders.paths();
    graph = paths.graph();
    parents = new int[holders.count()];
    depths = new int[holders.count()];
    kept = new long[holders.count()];
    for (int holder = 0; holder < parents.length; holder++) {
      parents[holder] = holders.parentOf(holder);
      depths[holder] = parents[holder] == HolderTree.NONE ? 0 : depths[parents[holder]] + 1;
    }
    new Flood().run(progress);
    keptByOther.forEach(
        (pair, size) -> {
          int holder = (int) (pair >>> 32);
          if (size >= NOTABLE * holders.sizeOf(holder)) {
            others
                .computeIfAbsent(holder, key -> new ArrayList<>())
                .add(new Share((int) pair, size));
          }
        });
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

  /** Returns how many holders the paths to two holders have in common. */
  private int sharedDepth(int first, int second) {
    int a = first;
    int b = second;
    // A holder's number is higher than its parent's.
    while (a != b) {
      if (a > b) {
        a = parents[a];
      } else {
        b = parents[b];
      }
    }
    return a == HolderTree.NONE ? 0 : depths[a] + 1;
  }

  private static int bitsBelow(int depth) {
    return (1 << depth) - 1;
  }

  /** The search itself, whose tables are garbage once it is done. */
  private final class Flood {
    private final int[] avoids = new int[graph.objectCount()];
    private final int[] stack = new int[graph.objectCount()];
    private final Links outer = new Links(paths);
    private final Links inner = new Links(paths);
    private int height;

    void run(Progress progress) {
      progress.stage(0.8, avoids.length);
      for (int object = 0; object < avoids.length; object++) {
        progress.at(object);
        int holder = holders.holderOf(object);
        if (!holders.isLoose(holder) && !holders.isHidden(holder)) {
          leave(object, holder);
        }
      }
      paths.forEachRoot(this::fromRoot);
    }

    /** Follows an object's references to other holders. */
    private void leave(int object, int holder) {
      for (outer.of(object); outer.next(); ) {
        int other = holders.holderOf(outer.target());
        if (other != holder && outer.strength() != Links.Strength.FINAL) {
          int bits = bitsBelow(depths[other] + 1) & ~bitsBelow(sharedDepth(holder, other));
          if (bits != 0) {
            reach(outer.target(), bits & ~entryBit(object, holder, other), holder);
          }
        }
      }
    }

    /** Returns the bit of the holder whose own field the current reference is, if it is one. */
    private int entryBit(int object, int holder, int other) {
      int child = other;
      while (child != HolderTree.NONE && parents[child] != holder) {
        child = parents[child];
      }
      if (child == HolderTree.NONE) {
        return 0;
      }
      PathNode top = holders.topOf(child);
      boolean isEntry = top.parent() == paths.nodeOf(object) && top.step().equals(outer.step());
      return isEntry ? 1 << depths[child] : 0;
    }

    private void fromRoot(PathNode root, int object) {
      int holder = holders.holderOf(root);
      int other = holders.holderOf(object);
      if (!holders.isHidden(holder)) {
        reach(
            object, bitsBelow(depths[other] + 1) & ~bitsBelow(sharedDepth(holder, other)), holder);
      }
    }

    /**
     * Sets an object's bits, and passes them on. What they newly keep alive is put down to one
     * holder.
     */
    private void reach(int first, int bits, int keeper) {
      mark(first, bits, keeper);
      while (height > 0) {
        int object = stack[--height];
        avoids[object] &= ~QUEUED;
        int holder = holders.holderOf(object);
        for (inner.of(object); inner.next(); ) {
          int other = holders.holderOf(inner.target());
          if (other == holder || inner.strength() != Links.Strength.FINAL) {
            mark(inner.target(), avoids[object] & bitsBelow(sharedDepth(holder, other)), keeper);
          }
        }
      }
    }

    private void mark(int object, int bits, int keeper) {
      int added = bits & ~avoids[object];
      if (added == 0) {
        return;
      }
      int holder = holders.holderOf(object);
      if ((added & (1 << depths[holder])) != 0) {
        long size = graph.sizeOf(object);
        kept[holder] += size;
        keptByOther.add((long) holder << 32 | keeper, size);
      }
      if ((avoids[object] & QUEUED) == 0) {
        stack[height++] = object;
      }
      avoids[object] |= added | QUEUED;
    }
  }
}
