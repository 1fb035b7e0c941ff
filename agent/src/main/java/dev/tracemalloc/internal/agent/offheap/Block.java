package dev.tracemalloc.internal.agent.offheap;

/** A live trace outside the heap. */
final class Block extends BlockTable.Entry {
  final LedgerRow row;
  final long size;

  /** How many blocks it stands for: one, unless it is a sample. */
  final int weight;

  /** By the store's clock. */
  final long born;

  Block(LedgerRow row, long id, long size, int weight, long born) {
    this.domain = row.domain;
    this.id = id;
    this.row = row;
    this.size = size;
    this.weight = weight;
    this.born = born;
  }

  long bytes() {
    return weight * size;
  }
}
