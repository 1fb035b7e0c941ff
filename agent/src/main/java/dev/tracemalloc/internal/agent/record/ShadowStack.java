package dev.tracemalloc.internal.agent.record;

import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * Keeps, for each thread, the line that each of the application's running methods is at.
 *
 * <p>A method pushes a frame on entry, stores its site before a call, and pops on every exit. Each
 * store and pop sets the depth outright, so a pop that was missed does no lasting harm. Tracebacks
 * are worked out only when something is allocated, and each frame remembers that of its callers.
 *
 * <p>Wherever the shadow stack may differ from the real one, a frame's site is {@link
 * ShadowFrame#GAP}, and the frame above it gets its callers from one walk of the real stack. That
 * covers frames older than the store, methods too large to rewrite in full, and constructors whose
 * {@code super(...)} threw, which no handler may cover. Only the owning thread touches its frames.
 */
public final class ShadowStack {
  private static final long FRAME_BYTES = 44;

  /** Platform threads are few, so each may have this many frames whatever the others take. */
  private static final int PLATFORM_FRAMES = 256;

  private static final AtomicLong FRAMES = new AtomicLong();
  private static volatile long allowance = Long.MAX_VALUE;

  private ShadowStack() {}

  /** Stacks stop growing when they take this many bytes in all. Walks stand in for the rest. */
  public static void allow(long bytes) {
    allowance = bytes;
  }

  /** Returns null where the stack may not grow. */
  @ForceInline
  public static @Nullable ShadowFrame push(int site) {
    long id = Vm.idOf(Thread.currentThread());
    ThreadState thread = Threads.cached(id);
    int depth = thread.depth + 1;
    ShadowFrame[] frames = thread.frames;
    return thread.key == id && depth >= 0 && depth < frames.length
        ? take(thread, frames[depth], depth, site)
        : pushSlowly(site);
  }

  @ForceInline
  public static void at(Object token, int site) {
    ShadowFrame frame = (ShadowFrame) token;
    frame.site = site;
    frame.thread.depth = frame.depth;
  }

  @ForceInline
  public static void pop(Object token) {
    ShadowFrame frame = (ShadowFrame) token;
    frame.thread.depth = frame.depth - 1;
  }

  /** Pops a frame that an exception is leaving. */
  public static void unwind(Object token) {
    pop(token);
    doubtConstructor(((ShadowFrame) token).thread);
  }

  /** The JVM is calling Java code from an arbitrary instruction, to load, link or initialize. */
  public static Object pushLoading() {
    ThreadState thread = Threads.current();
    ShadowFrame frame = push(thread, ShadowFrame.ANCHOR);
    thread.loading++;
    return frame;
  }

  public static void popLoading(Object token) {
    ShadowFrame frame = (ShadowFrame) token;
    frame.thread.depth = frame.depth - 1;
    frame.thread.loading--;
  }

  /** Notes the line of the JDK that is about to construct an object. */
  @ForceInline
  public static void markJdkSite(int site) {
    long id = Vm.idOf(Thread.currentThread());
    ThreadState thread = Threads.cached(id);
    if (thread.key == id) {
      thread.jdkSite = site;
    }
  }

  static ShadowFrame push(ThreadState thread, int site) {
    int depth = thread.depth + 1;
    ShadowFrame[] frames = thread.frames;
    return take(thread, depth < frames.length ? frames[depth] : grow(thread), depth, site);
  }

  static long footprint() {
    return FRAME_BYTES * FRAMES.get();
  }

  /** Counts frames in or out, but for the bottom one of each stack. */
  static void count(long frames) {
    FRAMES.addAndGet(frames);
  }

  /** An exception is about: a constructor that is inside {@code super(...)} may not return. */
  static void doubtConstructor(ThreadState thread) {
    ShadowFrame top = thread.frames[thread.depth];
    if (CodeSites.isChainedCall(top.site)) {
      top.site = ShadowFrame.GAP;
    }
  }

  /** Forgets all that the frames knew, at the start of a store. */
  static void reset(ThreadState thread) {
    for (int depth = 0; depth <= thread.depth; depth++) {
      thread.frames[depth].site = ShadowFrame.GAP;
      thread.frames[depth].callers = ShadowFrame.UNKNOWN;
    }
  }

  /** Works out the callers of the frame at a depth, or gives UNKNOWN where that takes a walk. */
  static int callersOf(ShadowFrame[] frames, int top, Tracebacks tracebacks) {
    int base = baseOf(frames, top);
    int node = frames[base].callers;
    if (node != ShadowFrame.UNKNOWN) {
      for (int depth = base; depth < top; depth++) {
        int site = frames[depth].site;
        node = site == ShadowFrame.ANCHOR ? node : tracebacks.step(node, site & ~1);
        frames[depth + 1].callers = node;
      }
    }
    return node;
  }

  /** As {@link #callersOf}, but gives UNKNOWN too for an anchor or a traceback that is new. */
  @ForceInline
  static int knownCallersOf(ShadowFrame top, Tracebacks tracebacks) {
    ShadowFrame frame = top;
    int node;
    while ((node = frame.callers) == ShadowFrame.UNKNOWN) {
      frame = frame.below;
      if (!frame.isAtLine()) {
        return ShadowFrame.UNKNOWN;
      }
    }
    while (frame != top && node != ShadowFrame.UNKNOWN) {
      node = tracebacks.knownStep(node, frame.site & ~1);
      frame = frame.above;
      frame.callers = node;
    }
    return node;
  }

  /** Fills in what a walk has shown to be below the frames that reach up to {@code top}. */
  static void learn(ThreadState thread, int top, StackWalk walk, Tracebacks tracebacks) {
    ShadowFrame[] frames = thread.frames;
    if (frames[top].site == ShadowFrame.GAP) {
      if (walk.count == 0 && walk.jdkSite != 0 && top == thread.depth && thread.loading == 0) {
        // No application code is running, so any frames that are left belong to dead constructors.
        thread.depth = 0;
        anchorBottom(thread);
      }
      return;
    }
    int base = baseOf(frames, top);
    int above = 0;
    for (int depth = top; depth >= base; depth--) {
      int site = frames[depth].site;
      if (site != ShadowFrame.ANCHOR) {
        if (above == walk.count || !sameLine(site, walk.sites[above++])) {
          return;
        }
      }
    }
    frames[base].callers = walk.intern(tracebacks, above);
    if (base == 1 && above == walk.count) {
      anchorBottom(thread);
    }
  }

  @DontInline
  private static @Nullable ShadowFrame pushSlowly(int site) {
    ThreadState thread = Threads.current();
    int depth = thread.depth;
    if (depth + 1 == thread.frames.length
        && footprint() > allowance
        && (depth >= PLATFORM_FRAMES || Vm.isOnVirtualThread())) {
      thread.frames[depth].site = ShadowFrame.GAP;
      return null;
    }
    return push(thread, site);
  }

  @ForceInline
  private static ShadowFrame take(ThreadState thread, ShadowFrame frame, int depth, int site) {
    frame.site = site;
    frame.callers = ShadowFrame.UNKNOWN;
    thread.depth = depth;
    return frame;
  }

  private static void anchorBottom(ThreadState thread) {
    thread.frames[0].site = ShadowFrame.ANCHOR;
    thread.frames[0].callers = Tracebacks.EMPTY;
  }

  /** The highest frame that knows its callers, or that cannot get them from the frame below. */
  private static int baseOf(ShadowFrame[] frames, int top) {
    int depth = top;
    while (frames[depth].callers == ShadowFrame.UNKNOWN
        && frames[depth].site != ShadowFrame.ANCHOR
        && frames[depth - 1].site != ShadowFrame.GAP) {
      depth--;
    }
    return depth;
  }

  private static boolean sameLine(int first, int second) {
    return CodeSites.lineOf(first) == CodeSites.lineOf(second)
        && CodeSites.methodOf(first).name.equals(CodeSites.methodOf(second).name);
  }

  @DontInline
  private static ShadowFrame grow(ThreadState thread) {
    ShadowFrame[] old = thread.frames;
    thread.muted++;
    try {
      ShadowFrame[] frames = new ShadowFrame[old.length + 3 + old.length / 2];
      for (int depth = 0; depth < frames.length; depth++) {
        frames[depth] = depth < old.length ? old[depth] : new ShadowFrame(frames[depth - 1]);
      }
      thread.frames = frames;
      count(frames.length - old.length);
      return frames[old.length];
    } finally {
      thread.muted--;
    }
  }
}
