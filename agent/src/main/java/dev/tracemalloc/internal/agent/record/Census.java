package dev.tracemalloc.internal.agent.record;

import java.util.Arrays;

/** The live traces at one moment, summed by cell and size. It makes no object for each trace. */
public final class Census {
  /** What was freed before that moment. */
  public final Tally freed;

  /** The largest sampling interval among the traces; zero if they are exact. */
  public final long interval;

  private final TripleMap index = new TripleMap();
  private int rows;
  private int[] cells = new int[64];
  private long[] sizes = new long[64];
  private long[] bytes = new long[64];
  private double[] counts = new double[64];

  Census(Tally freed, long interval) {
    this.freed = freed;
    this.interval = interval;
  }

  public int rows() {
    return rows;
  }

  public int cell(int row) {
    return cells[row];
  }

  public long objectSize(int row) {
    return sizes[row];
  }

  public long bytes(int row) {
    return bytes[row];
  }

  public double count(int row) {
    return counts[row];
  }

  void add(Chunk chunk) {
    int published = chunk.published();
    for (int i = 0; i < published; i++) {
      TraceRef trace = chunk.traces[i];
      if (trace != null) {
        long size = trace.size();
        int row = rowOf(trace.cell(), size);
        counts[row] += 1 / Sampling.probability(size, chunk.interval);
        bytes[row] += Sampling.weigh(size, chunk.interval);
      }
    }
  }

  private int rowOf(int cell, long size) {
    int row = index.get(cell, (int) (size >>> 32), (int) size) - 1;
    if (row < 0) {
      if (rows == cells.length) {
        cells = Arrays.copyOf(cells, 2 * rows);
        sizes = Arrays.copyOf(sizes, 2 * rows);
        bytes = Arrays.copyOf(bytes, 2 * rows);
        counts = Arrays.copyOf(counts, 2 * rows);
      }
      row = rows++;
      cells[row] = cell;
      sizes[row] = size;
      index.put(cell, (int) (size >>> 32), (int) size, row + 1);
    }
    return row;
  }
}
