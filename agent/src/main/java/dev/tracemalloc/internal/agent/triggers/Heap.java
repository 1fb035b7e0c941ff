package dev.tracemalloc.internal.agent.triggers;

/** The heap's sizes, read without JMX. Garbage counts as used. */
final class Heap {
  static final long MAX = Runtime.getRuntime().maxMemory();

  private Heap() {}

  static long used() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory();
  }

  static long free() {
    return MAX - used();
  }
}
