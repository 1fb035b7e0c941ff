package dev.tracemalloc.internal.agent.offheap;

import org.jspecify.annotations.Nullable;

/** What equal traces of a ledger share, and their totals. The ledger's lock guards the totals. */
final class LedgerRow {
  final int domain;
  final int traceback;
  final String type;
  final String label;
  boolean wanted;
  long freedCount;
  long freedSize;

  /** The part of those that cleaners have freed. */
  long collectedCount;

  long collectedSize;

  /** The most that one collection has freed, which all waited for it at once. */
  long mostWaitingCount;

  long mostWaitingSize;

  private long collection;
  private long waitingCount;
  private long waitingSize;

  LedgerRow(int domain, int traceback, String type, String label) {
    this.domain = domain;
    this.traceback = traceback;
    this.type = type;
    this.label = label;
  }

  /** Counts a block that a cleaner has freed. {@code clock} tells one collection from another. */
  void collected(long clock, long count, long size) {
    waitingCount = count + (clock == collection ? waitingCount : 0);
    waitingSize = size + (clock == collection ? waitingSize : 0);
    collection = clock;
    collectedCount += count;
    collectedSize += size;
    if (waitingSize > mostWaitingSize) {
      mostWaitingCount = waitingCount;
      mostWaitingSize = waitingSize;
    }
  }

  LedgerRow copy() {
    LedgerRow copy = new LedgerRow(domain, traceback, type, label);
    copy.freedCount = freedCount;
    copy.freedSize = freedSize;
    copy.collectedCount = collectedCount;
    copy.collectedSize = collectedSize;
    copy.mostWaitingCount = mostWaitingCount;
    copy.mostWaitingSize = mostWaitingSize;
    return copy;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof LedgerRow row
        && domain == row.domain
        && traceback == row.traceback
        && type.equals(row.type)
        && label.equals(row.label);
  }

  @Override
  public int hashCode() {
    return (31 * traceback + domain) * 31 + label.hashCode();
  }
}
