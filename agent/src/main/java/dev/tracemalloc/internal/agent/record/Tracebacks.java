package dev.tracemalloc.internal.agent.record;

import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/**
 * Interns tracebacks to ints.
 *
 * <p>A node stands for the most recent {@code limit} sites of a stack, and the stack's depth.
 * Stacks that agree in both share a node, so recursion and a low limit keep the table small. A node
 * stores its last site and the node that first led to it, whose chain therefore has the right sites
 * as far back as the limit.
 */
public final class Tracebacks {
  /** No frames. */
  public static final int EMPTY = 1;

  private final int limit;
  private final SpinLock lock = new SpinLock();
  private final TripleMap steps = new TripleMap();
  private final TripleMap bySuffix = new TripleMap();

  // Three ints a node: parent, site, depth.
  private volatile int[] nodes = new int[3 * 64];
  private int count = EMPTY + 1;
  private volatile boolean saturated;

  Tracebacks(int limit) {
    this.limit = limit;
  }

  /** The sites of a node, oldest first. */
  public int[] sitesOf(int node) {
    int[] sites = new int[Math.min(limit, depthOf(node))];
    for (int i = sites.length - 1, n = node; i >= 0; i--, n = parentOf(n)) {
      sites[i] = lastSiteOf(n);
    }
    return sites;
  }

  /** The length before the cut. */
  public int depthOf(int node) {
    return nodes[3 * node + 2];
  }

  public int lastSiteOf(int node) {
    return nodes[3 * node + 1];
  }

  /** From now on a traceback that is new keeps its most recent frame only. */
  public void saturate() {
    saturated = true;
  }

  public boolean isSaturated() {
    return saturated;
  }

  /** The node for a stack with one more site. Allocates arrays only, so it needs no muting. */
  int step(int node, int site) {
    int next = knownStep(node, site);
    return next != 0 ? next : add(node, site);
  }

  /** As {@link #step}, or zero if that has not been asked yet. */
  @ForceInline
  int knownStep(int node, int site) {
    return steps.get(node, site, 0);
  }

  long footprint() {
    return 4L * nodes.length + steps.footprint() + bySuffix.footprint();
  }

  private int parentOf(int node) {
    return nodes[3 * node];
  }

  @DontInline
  private int add(int parent, int site) {
    if (saturated && parent != EMPTY) {
      return step(EMPTY, site);
    }
    lock.acquire();
    try {
      int node = steps.get(parent, site, 0);
      if (node == 0) {
        node = depthOf(parent) < limit ? append(parent, site) : share(parent, site);
        steps.put(parent, site, 0, node);
      }
      return node;
    } finally {
      lock.held = 0;
    }
  }

  private int share(int parent, int site) {
    long hash = site;
    for (int i = 1, n = parent; i < limit; i++, n = parentOf(n)) {
      hash = (Long.rotateLeft(hash, 29) + lastSiteOf(n)) * 0x9E3779B97F4A7C15L;
    }
    int depth = depthOf(parent) + 1;
    int twin = bySuffix.get((int) (hash >>> 32), (int) hash, depth);
    if (twin != 0 && lastSiteOf(twin) == site && endAlike(parentOf(twin), parent)) {
      return twin;
    }
    int node = append(parent, site);
    if (twin == 0) {
      bySuffix.put((int) (hash >>> 32), (int) hash, depth, node);
    }
    return node;
  }

  private boolean endAlike(int first, int second) {
    for (int i = 1, a = first, b = second; i < limit && a != b; i++) {
      if (lastSiteOf(a) != lastSiteOf(b)) {
        return false;
      }
      a = parentOf(a);
      b = parentOf(b);
    }
    return true;
  }

  private int append(int parent, int site) {
    int depth = depthOf(parent) + 1;
    int[] table = nodes;
    if (3 * count == table.length) {
      table = new int[3 * (count + count / 2)];
      System.arraycopy(nodes, 0, table, 0, 3 * count);
    }
    table[3 * count] = parent;
    table[3 * count + 1] = site;
    table[3 * count + 2] = depth;
    nodes = table;
    return count++;
  }
}
