package dev.tracemalloc.internal.recordings;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Traceback;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import jdk.jfr.consumer.RecordedClass;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordedStackTrace;
import org.jspecify.annotations.Nullable;

/** Finds the {@link Place} of an event, and keeps one copy of each. */
final class Places {
  private static final int MAX_RECENT = 10_000;
  private static final String NATIVE_DESCRIPTOR = "()L;";

  private record Stack(Traceback traceback, String nativeCaller) {}

  private final Budget budget;
  private final Map<Frame, Frame> frames = new HashMap<>();
  private final Map<Traceback, Traceback> tracebacks = new HashMap<>();
  private final Map<Place, Place> places = new HashMap<>();

  // The parser makes one object for each stack of a chunk, which many events share.
  private final IdentityHashMap<RecordedStackTrace, Stack> recent = new IdentityHashMap<>();

  Places(Budget budget) {
    this.budget = budget;
  }

  Place ofObject(RecordedEvent event, @Nullable RecordedClass type) throws IOException {
    return share(places, new Place(Place.HEAP, nameOf(type), stackOf(event).traceback()), 160);
  }

  Place ofBlock(RecordedEvent event) throws IOException {
    Stack stack = stackOf(event);
    return share(places, new Place(Place.NATIVE, stack.nativeCaller(), stack.traceback()), 160);
  }

  static String nameOf(@Nullable RecordedClass type) {
    return type == null ? "" : JavaNames.typeName(type.getName());
  }

  private Stack stackOf(RecordedEvent event) throws IOException {
    RecordedStackTrace recorded = event.getStackTrace();
    Stack stack = recorded == null ? new Stack(Traceback.UNKNOWN, "") : recent.get(recorded);
    if (stack == null) {
      stack = decode(recorded);
      if (recent.size() == MAX_RECENT) {
        recent.clear();
      }
      recent.put(recorded, stack);
    }
    return stack;
  }

  private Stack decode(RecordedStackTrace recorded) throws IOException {
    List<Frame> all = new ArrayList<>();
    for (RecordedFrame frame : recorded.getFrames()) {
      RecordedMethod method = frame.getMethod();
      if (method != null && method.getName() != null && !method.isHidden()) {
        all.add(share(frames, frameOf(method, frame.getLineNumber()), 320));
      }
    }
    Traceback traceback = JavaNames.traceback(all);
    return new Stack(
        share(tracebacks, traceback, 96 + 4L * traceback.size()), JavaNames.nativeCaller(all));
  }

  private static Frame frameOf(RecordedMethod method, int line) {
    String owner = nameOf(method.getType());
    return owner.isEmpty() || NATIVE_DESCRIPTOR.equals(method.getDescriptor())
        ? JavaNames.nativeFrame(method.getName())
        : JavaNames.javaFrame(owner, method.getName(), line);
  }

  private <T> T share(Map<T, T> pool, T value, long bytes) throws IOException {
    T known = pool.putIfAbsent(value, value);
    budget.spend(known == null ? bytes : 0);
    return known == null ? value : known;
  }
}
