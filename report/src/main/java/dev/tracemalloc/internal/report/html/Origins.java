package dev.tracemalloc.internal.report.html;

import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Site;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import java.io.IOException;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where traces came from: all that stays the same about a trace while it lives. Tracebacks form a
 * tree, so that each costs only its last few frames.
 */
final class Origins {
  /** A frame under its caller's stack, which is -1 for the oldest. */
  private record Stack(int parent, int frame) {
    // Both numbers are small and dense, so a record's own hash would collide all the time.
    @Override
    public int hashCode() {
      return parent * 0x9E3779B9 + frame;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Stack stack && parent == stack.parent && frame == stack.frame;
    }
  }

  private record Calls(int stack, boolean cut, int ownFrame) {}

  private record Origin(Calls calls, TraceRow.Kind kind, int domain, String type, String label) {}

  private final Frames frames;
  private final Numbering<Stack> stacks = new Numbering<>();
  private final Numbering<Origin> origins = new Numbering<>();

  Origins(Frames frames) {
    this.frames = frames;
  }

  /** Returns the index of each row's origin. */
  int[] of(List<TraceRow> rows) {
    // By identity, since tracebacks that differ only in their own frames are equal.
    IdentityHashMap<Traceback, Calls> known = new IdentityHashMap<>();
    int[] indexes = new int[rows.size()];
    for (int i = 0; i < indexes.length; i++) {
      TraceRow row = rows.get(i);
      TraceGroup group = row.group();
      Calls calls = known.computeIfAbsent(group.traceback(), this::callsOf);
      String label = Site.of(group, GroupBy.LABEL).key();
      indexes[i] = origins.of(new Origin(calls, row.kind(), group.domain(), group.type(), label));
    }
    return indexes;
  }

  private Calls callsOf(Traceback traceback) {
    int stack = -1;
    for (Frame frame : traceback) {
      stack = stacks.of(new Stack(stack, frames.of(frame)));
    }
    return new Calls(
        stack,
        traceback.totalNframe() > traceback.size(),
        frames.of(traceback.ownFrame().orElse(null)));
  }

  void writeTo(PageJson json) throws IOException {
    json.out.name("stacks").beginObject();
    json.numbers("parent", stacks.values(), Stack::parent);
    json.numbers("frame", stacks.values(), Stack::frame);
    json.out.endObject();

    List<Origin> all = origins.values();
    json.out.name("origins").beginObject();
    json.numbers("stack", all, origin -> origin.calls().stack());
    json.numbers("cut", all, origin -> origin.calls().cut() ? 1 : 0);
    json.numbers("own", all, origin -> origin.calls().ownFrame());
    json.texts("kind", all, origin -> origin.kind().name());
    json.numbers("domain", all, Origin::domain);
    json.texts("type", all, Origin::type);
    json.texts("label", all, Origin::label);
    json.out.endObject();
  }
}
