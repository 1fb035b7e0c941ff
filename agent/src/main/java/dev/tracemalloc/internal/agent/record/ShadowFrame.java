package dev.tracemalloc.internal.agent.record;

import jdk.internal.vm.annotation.ForceInline;

/** One slot of a thread's shadow stack. A rewritten method keeps its slot in a local variable. */
public final class ShadowFrame {
  /** As a site: the real stack may hold frames here that the shadow stack lacks. */
  public static final int GAP = 0;

  /** As a site: no frame of its own, and the real stack below stays as it is while this is here. */
  static final int ANCHOR = -2;

  /** As {@link #callers}: not worked out yet. */
  static final int UNKNOWN = 0;

  final ThreadState thread;
  final int depth;

  /** The slots on each side. At either end of the stack, that is this one. */
  final ShadowFrame below;

  ShadowFrame above = this;

  /** The line that the method is at. */
  int site;

  /** The traceback of everything below this frame. */
  int callers;

  /** The bottom of a stack. */
  ShadowFrame(ThreadState thread) {
    this.thread = thread;
    depth = 0;
    below = this;
  }

  ShadowFrame(ShadowFrame below) {
    thread = below.thread;
    depth = below.depth + 1;
    this.below = below;
    below.above = this;
  }

  /** False for a gap and an anchor. */
  @ForceInline
  boolean isAtLine() {
    return site > GAP;
  }
}
