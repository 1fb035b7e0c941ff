package dev.tracemalloc.internal.agent.jvm;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.tracemalloc.internal.agent.record.Vm;
import java.lang.management.ManagementFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes G1 run one concurrent cycle after another until it is closed, through the flag for periodic
 * collections that HotSpot lets a running program set. G1 reads it once a second.
 *
 * <p>A cycle begins with a young collection, and clears references in its remark pause. Before JDK
 * 20 nothing counts those, so one is known by a tick of the collection clock without a collection.
 * One that shares a look with a young collection is missed, which only costs another cycle.
 */
public final class G1Cycles implements AutoCloseable {
  private static final String INTERVAL = "G1PeriodicGCInterval";
  private static final long POLL_NANOS = 1_000_000;
  private static final long PATIENCE_NANOS = 600_000_000_000L;

  private final HotSpotDiagnosticMXBean flags;
  private final CollectionCounts counts;
  private final String ownInterval;
  private final long start = System.nanoTime();
  private long young;
  private long full;
  private long clock;
  private boolean wasFull;

  private G1Cycles(HotSpotDiagnosticMXBean flags, CollectionCounts counts) {
    this.flags = flags;
    this.counts = counts;
    ownInterval = flags.getVMOption(INTERVAL).getValue();
    look();
    flags.setVMOption(INTERVAL, "1");
  }

  /** Returns null unless the collector is G1, and its periodic collections are concurrent. */
  public static @Nullable G1Cycles begin() {
    CollectionCounts counts = CollectionCounts.find();
    if (counts == null || !counts.isG1() || JvmFlags.isOff("G1PeriodicGCInvokesConcurrent")) {
      return null;
    }
    HotSpotDiagnosticMXBean flags =
        ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    String loadLimit = flags.getVMOption("G1PeriodicGCSystemLoadThreshold").getValue();
    return Double.parseDouble(loadLimit) > 0 ? null : new G1Cycles(flags, counts);
  }

  /**
   * Waits for the next remark or full collection. Returns false if it is no longer wanted, or does
   * not come within ten minutes.
   */
  public boolean awaitEnd(BooleanSupplier wanted) {
    boolean interrupted = false;
    try {
      while (wanted.getAsBoolean() && System.nanoTime() - start < PATIENCE_NANOS) {
        long youngBefore = young;
        long fullBefore = full;
        long clockBefore = clock;
        look();
        wasFull = full != fullBefore;
        if (wasFull || (young == youngBefore && clock != clockBefore)) {
          return true;
        }
        interrupted |= Thread.interrupted();
        LockSupport.parkNanos(POLL_NANOS);
      }
      return false;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Whether no cycle has begun since the end that was last awaited. */
  public boolean isResting() {
    return !wasFull && counts.young() == young && counts.full() == full;
  }

  @Override
  public void close() {
    flags.setVMOption(INTERVAL, ownInterval);
  }

  /** Reads the three numbers as of one moment between pauses. */
  private void look() {
    do {
      young = counts.young();
      full = counts.full();
      clock = Vm.collectionClock();
    } while (young != counts.young() || full != counts.full());
  }
}
