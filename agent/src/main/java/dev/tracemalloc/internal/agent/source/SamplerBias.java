package dev.tracemalloc.internal.agent.source;

import dev.tracemalloc.internal.agent.record.Census;

/**
 * What the correction of the JVM's sampler leaves before JDK 25. An object that misses its thread's
 * allocation buffer can lose its event to a small one, unless it is large enough to have several.
 */
final class SamplerBias {
  static final String WARNING =
      "before JDK 25 the JVM's sampler can put up to 15% of the bytes of arrays between 32 KiB and"
          + " half the sampling interval on smaller objects; sample=64k avoids that";

  private static final long SMALLEST = 32 << 10;

  /** With fewer samples their own error is the larger one. */
  private static final int FEWEST_SAMPLES = 45;

  private SamplerBias() {}

  /** Whether such objects are a tenth of the live bytes, and enough for the bias to matter. */
  static boolean showsIn(Census census) {
    long all = 0;
    long affected = 0;
    for (int row = 0; row < census.rows(); row++) {
      long size = census.objectSize(row);
      all += census.bytes(row);
      affected += size > SMALLEST && size <= census.interval / 2 ? census.bytes(row) : 0;
    }
    return affected > all / 10 && affected >= FEWEST_SAMPLES * census.interval;
  }
}
