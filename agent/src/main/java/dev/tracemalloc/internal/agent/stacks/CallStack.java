package dev.tracemalloc.internal.agent.stacks;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.record.Origins;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Makes tracebacks that belong to no store, for blocks and resources that must still be reported
 * after the traces were cleared. Its callers must be muted.
 */
public final class CallStack {
  private static final int MOST_SHARED = 10_000;

  private final Map<StackTraceElement, Frame> frames = new ConcurrentHashMap<>();
  private final Map<Traceback, Traceback> tracebacks = new ConcurrentHashMap<>();
  private final @Nullable OwnCode ownCode;
  private final int limit;
  private final boolean jdkFrames;

  /** For tracebacks that are only printed, and need no own frame. */
  public CallStack(int limit, boolean jdkFrames) {
    this(limit, jdkFrames, null);
  }

  public CallStack(int limit, boolean jdkFrames, @Nullable OwnCode ownCode) {
    this.ownCode = ownCode;
    this.limit = limit;
    this.jdkFrames = jdkFrames;
  }

  /** This thread's frames, most recent first, without the tracer's own. */
  public static List<StackTraceElement> read() {
    List<StackTraceElement> stack = new ArrayList<>();
    for (StackTraceElement frame : new Throwable().getStackTrace()) {
      if (!Origins.isTracer(frame.getClassName())) {
        stack.add(frame);
      }
    }
    return stack;
  }

  public static boolean isJdk(StackTraceElement frame) {
    return Origins.isJdk(frame.getModuleName(), frame.getClassName());
  }

  /** The traceback of frames that are given most recent first. */
  public Traceback tracebackOf(List<StackTraceElement> stack) {
    List<Frame> kept = new ArrayList<>();
    int depth = 0;
    for (StackTraceElement frame : stack) {
      if ((jdkFrames || !isJdk(frame)) && depth++ < limit) {
        kept.add(frameOf(frame));
      }
    }
    if (kept.isEmpty()) {
      return stack.isEmpty() ? Traceback.UNKNOWN : Traceback.of(List.of(frameOf(stack.get(0))), 1);
    }
    Collections.reverse(kept);
    return share(tracebacks, Traceback.of(kept, depth).withOwnFrame(ownFrameOf(stack)));
  }

  private @Nullable Frame ownFrameOf(List<StackTraceElement> stack) {
    Frame own = null;
    for (int i = 0;
        ownCode != null && i < stack.size() && (own == null || own.lineno() == 0);
        i++) {
      Frame frame = isJdk(stack.get(i)) ? null : frameOf(stack.get(i));
      if (frame != null && (own == null || frame.lineno() > 0) && ownCode.includes(frame)) {
        own = frame;
      }
    }
    return own;
  }

  private Frame frameOf(StackTraceElement element) {
    Frame frame = frames.get(element);
    if (frame == null) {
      frame = StoredTracebacks.frameOf(element);
      makeRoom(frames);
      frames.put(element, frame);
    }
    return frame;
  }

  private static Traceback share(Map<Traceback, Traceback> known, Traceback traceback) {
    makeRoom(known);
    Traceback earlier = known.putIfAbsent(traceback, traceback);
    return earlier == null
            || earlier.totalNframe() != traceback.totalNframe()
            || !earlier.ownFrame().equals(traceback.ownFrame())
        ? traceback
        : earlier;
  }

  private static void makeRoom(Map<?, ?> cache) {
    if (cache.size() >= MOST_SHARED) {
      cache.clear();
    }
  }
}
