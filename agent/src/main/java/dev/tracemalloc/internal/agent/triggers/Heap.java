package dev.tracemalloc.internal.agent.triggers;

import dev.tracemalloc.internal.process.ThisProcess;

/** The heap's sizes, read without JMX. Garbage counts as used. */
final class Heap {
  static final long MAX = Runtime.getRuntime().maxMemory();

  private Heap() {}

  static long used() {
    return ThisProcess.heapUsed();
  }

  static long free() {
    return MAX - used();
  }
}
