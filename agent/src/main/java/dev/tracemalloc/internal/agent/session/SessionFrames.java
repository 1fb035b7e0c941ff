package dev.tracemalloc.internal.agent.session;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.record.Session;
import dev.tracemalloc.internal.agent.record.Sites;
import dev.tracemalloc.internal.agent.record.Tracebacks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a session's traceback numbers into tracebacks, and shares the frames among them. */
public final class SessionFrames {
  private final Tracebacks tracebacks;
  private final Map<Integer, Frame> frames = new HashMap<>();
  private final Map<Integer, Traceback> built = new HashMap<>();

  public SessionFrames(Session session) {
    tracebacks = session.tracebacks;
  }

  public Traceback tracebackOf(int node) {
    return node == Tracebacks.EMPTY ? Traceback.UNKNOWN : built.computeIfAbsent(node, this::build);
  }

  /** The package's directory and the source file. Without debug information, the likely one. */
  private static String filenameOf(Sites.Method method) {
    String name = method.className;
    int start = name.lastIndexOf('.') + 1;
    String file = method.sourceFile;
    if (file == null) {
      int nested = name.indexOf('$', start + 1);
      file = name.substring(start, nested < 0 ? name.length() : nested) + ".java";
    }
    return name.substring(0, start).replace('.', '/') + file.substring(file.lastIndexOf('/') + 1);
  }

  private Traceback build(int node) {
    List<Frame> list = new ArrayList<>();
    for (int site : tracebacks.sitesOf(node)) {
      list.add(frames.computeIfAbsent(site, SessionFrames::frameOf));
    }
    return Traceback.of(list, tracebacks.depthOf(node));
  }

  public static Frame frameOf(StackTraceElement element) {
    Sites.Method method =
        new Sites.Method(element.getClassName(), element.getMethodName(), element.getFileName());
    int line = Math.max(0, element.getLineNumber());
    return new Frame(filenameOf(method), line, method.className, method.name);
  }

  static Frame frameOf(int site) {
    Sites.Method method = Sites.methodOf(site);
    return new Frame(filenameOf(method), Sites.lineOf(site), method.className, method.name);
  }
}
