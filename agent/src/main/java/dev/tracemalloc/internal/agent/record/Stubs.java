package dev.tracemalloc.internal.agent.record;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The cells that keep the sums of reclaimed ones, so that all that was allocated still adds up. A
 * stub has the most recent frame, the own frame, the type and the label of those it stands for.
 */
final class Stubs {
  private final TripleMap nodes = new TripleMap();
  private final Map<List<Object>, Integer> cells = new HashMap<>();
  private volatile boolean exist;

  boolean exist() {
    return exist;
  }

  BitSet cells() {
    BitSet all = new BitSet();
    for (int cell : cells.values()) {
      all.set(cell);
    }
    return all;
  }

  /** Moves what the tally has for these cells to their stubs. */
  void takeOver(BitSet unused, Tally freed, TraceStore store) {
    for (int cell = unused.nextSetBit(0); cell >= 0; cell = unused.nextSetBit(cell + 1)) {
      if (freed.count(cell) > 0) {
        int stub = stubOf(store.cells.get(cell), store);
        freed.reserve(stub + 1);
        freed.move(cell, stub);
      }
    }
  }

  private int stubOf(Cell cell, TraceStore store) {
    int node = nodeOf(cell.traceback, store.tracebacks);
    List<Object> key = List.of(node, cell.type, cell.label);
    Integer stub = cells.get(key);
    if (stub == null) {
      exist = true;
      stub = store.cells.addStub(new Cell(node, cell.type, cell.label));
      cells.put(key, stub);
    }
    return stub;
  }

  private int nodeOf(int whole, Tracebacks tracebacks) {
    int site = tracebacks.lastSiteOf(whole);
    int own = tracebacks.ownSiteOf(whole);
    int node = whole == Tracebacks.EMPTY ? whole : nodes.get(site, own, 0);
    if (node == 0) {
      node = tracebacks.addStub(site, own);
      nodes.put(site, own, 0, node);
    }
    return node;
  }
}
