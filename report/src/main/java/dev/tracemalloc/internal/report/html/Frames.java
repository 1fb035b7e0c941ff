package dev.tracemalloc.internal.report.html;

import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Site;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.source.SourceFinder;
import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The frames that a page names, with their source lines. */
final class Frames {
  private static final int MAX_SOURCE_LENGTH = 240;

  private final Numbering<Frame> numbering = new Numbering<>();

  /** Returns a frame's index, or -1 for none. */
  int of(@Nullable Frame frame) {
    return frame == null ? -1 : numbering.of(frame);
  }

  void writeTo(PageJson json, SourceFinder sources) throws IOException {
    List<Frame> frames = numbering.values();
    Map<Frame, String> lines = sourceLines(frames, sources);
    json.out.name("frames").beginObject();
    json.texts("file", frames, Frame::filename);
    json.numbers("line", frames, Frame::lineno);
    json.texts("className", frames, Frame::className);
    json.texts("methodName", frames, Frame::methodName);
    json.texts("method", frames, frame -> keyOf(frame, GroupBy.METHOD));
    json.texts("package", frames, frame -> keyOf(frame, GroupBy.PACKAGE));
    json.texts("source", frames, frame -> lines.getOrDefault(frame, ""));
    json.out.endObject();
  }

  /** The key that the other reports print for what this frame allocated. */
  private static String keyOf(Frame frame, GroupBy groupBy) {
    Traceback alone = Traceback.of(List.of(frame), 1);
    return Site.of(new TraceGroup(0, "", alone, "", false, 0, 0, 0, 0, 0), groupBy).key();
  }

  private static Map<Frame, String> sourceLines(List<Frame> frames, SourceFinder sources) {
    Map<Frame, String> lines = new HashMap<>();
    // File by file, since the finder keeps only the latest few.
    for (Frame frame : frames.stream().sorted(Comparator.comparing(Frame::filename)).toList()) {
      sources.line(frame.filename(), frame.lineno()).ifPresent(l -> lines.put(frame, shorten(l)));
    }
    return lines;
  }

  private static String shorten(String line) {
    return line.codePointCount(0, line.length()) <= MAX_SOURCE_LENGTH
        ? line
        : line.substring(0, line.offsetByCodePoints(0, MAX_SOURCE_LENGTH)) + "…";
  }
}
