package dev.tracemalloc.internal.graph.records;

/** Why the JVM keeps an object whatever refers to it. */
public enum RootKind {
  THREAD,
  LOCAL,
  JNI_GLOBAL,
  OTHER
}
