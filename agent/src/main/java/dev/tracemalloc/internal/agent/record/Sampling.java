package dev.tracemalloc.internal.agent.record;

import jdk.internal.vm.annotation.ForceInline;

/**
 * Poisson sampling by bytes. Sample points fall on the stream of allocated bytes at exponential
 * distances, and an object is taken if one falls inside it. That has probability {@code 1 -
 * exp(-size / interval)} whatever came before, so weighting by the inverse is unbiased. An interval
 * of zero is exact.
 */
final class Sampling {
  private Sampling() {}

  static long seed(long salt) {
    return System.nanoTime() * 0x632BE59BD9B4E019L + salt * 0xD1B54A32D192ED03L;
  }

  static double probability(long size, long interval) {
    return interval == 0 ? 1 : 1 - Math.exp(-(double) size / interval);
  }

  /** The bytes that one trace stands for. */
  @ForceInline
  static long weigh(long size, long interval) {
    return interval == 0 ? size : Math.round(size / probability(size, interval));
  }

  /** The bytes until the next sample point. */
  static long distance(ThreadState thread, long interval) {
    return (long) (-Math.log(1 - uniform(thread)) * interval);
  }

  /** Whether a trace taken at one interval stays when that is raised to another. */
  static boolean survives(ThreadState thread, long size, long from, long to) {
    return uniform(thread) * probability(size, from) < probability(size, to);
  }

  /** SplitMix64, in [0, 1). */
  static double uniform(ThreadState thread) {
    thread.random += 0x9E3779B97F4A7C15L;
    long z = thread.random;
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return ((z ^ (z >>> 31)) >>> 11) * 0x1.0p-53;
  }
}
