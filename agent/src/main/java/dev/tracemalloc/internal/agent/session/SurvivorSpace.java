package dev.tracemalloc.internal.agent.session;

import jdk.internal.misc.Unsafe;

/**
 * Widens G1's survivor space while tracing is exact, unless the user has sized it.
 *
 * <p>Every new trace survives its first collection. One that overflows into the old generation
 * counts as a strong reference there, and drags its dead object along. G1 reserves nothing for
 * survivors and reads the flag afresh at each collection, so it is safe to change, though no API
 * does so.
 */
final class SurvivorSpace {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final String FLAG = "SurvivorRatio";
  private static final int DEFAULT = 8;
  private static final int WIDE = 1;

  private boolean searched;
  private long address;

  void setWide(boolean wide) {
    if (wide && !searched) {
      searched = true;
      address = JvmFlags.valueOf(FLAG).isEmpty() ? search() : 0;
    }
    if (address != 0) {
      UNSAFE.putInt(address, wide ? WIDE : DEFAULT);
    }
  }

  private static long search() {
    try {
      FlagTable flags = new FlagTable();
      long found = flags.addressOf(FLAG);
      // In some releases it has 64 bits. Finding the default shows that this is the low half.
      boolean expected = UNSAFE.getInt(found) == DEFAULT;
      return expected && UNSAFE.getByte(flags.addressOf("UseG1GC")) == 1 ? found : 0;
    } catch (UnsupportedOperationException | LinkageError unknownJvm) {
      // Tracing is as exact without it, and slower.
      return 0;
    }
  }
}
