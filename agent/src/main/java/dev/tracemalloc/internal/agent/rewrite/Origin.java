package dev.tracemalloc.internal.agent.rewrite;

/** Whose code a class is, which decides what is added to it. */
public enum Origin {
  /** Reports its arrays, and the lines where it constructs objects. */
  JDK,
  /** A class of the JDK that gets its {@link JdkPatches}, and no allocation hooks. */
  PATCHED_JDK,

  /** Reports its arrays, and keeps the shadow stack. */
  APPLICATION,

  /** The tracer's API in an application's loader. It mutes its thread. */
  TRACER;

  boolean isJdk() {
    return this == JDK || this == PATCHED_JDK;
  }
}
