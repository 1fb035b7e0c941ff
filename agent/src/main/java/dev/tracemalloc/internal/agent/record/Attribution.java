package dev.tracemalloc.internal.agent.record;

import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Finds the cell that an allocation belongs to. */
final class Attribution {
  private Attribution() {}

  /**
   * {@code site} is {@link Recorder#CONSTRUCTED}, or the line of the JDK that allocated, or zero.
   */
  static int cellOf(TraceStore store, ThreadState thread, Object object, int site) {
    TypeInfo type = store.types.of(object.getClass(), thread);
    boolean constructed = site == Recorder.CONSTRUCTED;
    ShadowFrame[] frames = thread.frames;
    ShadowFrame frame = makerOf(thread, type, site);
    int top = frame.depth;
    if (store.shadowed && frame.site != ShadowFrame.GAP && !type.thrownByJvm) {
      int callers = frame.callers;
      if (callers == ShadowFrame.UNKNOWN) {
        callers = ShadowStack.callersOf(frames, top, store.tracebacks);
      }
      if (callers != ShadowFrame.UNKNOWN) {
        int last = frame.site & ~1;
        if (last == ShadowFrame.ANCHOR) {
          last = callers == Tracebacks.EMPTY ? jdkSiteOf(thread, type, site) : Cells.NO_SITE;
        }
        if (last != Cells.NO_SITE || callers != Tracebacks.EMPTY) {
          return store.cells.of(callers, last, type, thread);
        }
      }
    }
    return walk(store, thread, constructed ? object.getClass() : null, type, top);
  }

  /** As {@link #cellOf} where only lookups are needed, and otherwise zero. It makes no call. */
  @ForceInline
  static int knownCellOf(TraceStore store, ThreadState thread, Object object, int site) {
    TypeInfo type = store.types.find(object.getClass());
    if (type == null || type.thrownByJvm || !store.shadowed) {
      return 0;
    }
    ShadowFrame frame = makerOf(thread, type, site);
    if (!frame.isAtLine()) {
      return 0;
    }
    // No cell has unknown callers.
    int callers = ShadowStack.knownCallersOf(frame, store.tracebacks);
    return store.cells.known(callers, frame.site & ~1, type);
  }

  /** The top of the shadow stack, without the object's own constructors. */
  @ForceInline
  private static ShadowFrame makerOf(ThreadState thread, TypeInfo type, int site) {
    ShadowFrame top = thread.frames[thread.depth];
    while (CodeSites.isChainedCall(top.site) && site == Recorder.CONSTRUCTED && type.application) {
      top = top.below;
    }
    return top;
  }

  private static int jdkSiteOf(ThreadState thread, TypeInfo type, int site) {
    if (site != Recorder.CONSTRUCTED) {
      return site;
    }
    int marked = thread.jdkSite;
    thread.jdkSite = 0;
    return marked != 0 && CodeSites.mayMake(marked, type) ? marked : Cells.NO_SITE;
  }

  @DontInline
  private static int walk(
      TraceStore store,
      ThreadState thread,
      @Nullable Class<?> constructed,
      TypeInfo type,
      int top) {
    thread.muted++;
    try {
      StackWalk walk = new StackWalk(constructed, store.jdkFrames);
      if (store.shadowed && !type.thrownByJvm) {
        ShadowStack.learn(thread, top, walk, store.tracebacks);
      }
      int last = walk.count == 0 ? walk.jdkSite : walk.sites[0];
      return store.cells.of(walk.intern(store.tracebacks, 1), last, type, thread);
    } finally {
      thread.muted--;
    }
  }
}
