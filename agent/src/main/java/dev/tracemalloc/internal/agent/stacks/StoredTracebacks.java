package dev.tracemalloc.internal.agent.stacks;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.record.CodeSites;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.record.Tracebacks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Turns a store's traceback numbers into tracebacks, and shares the frames among them. */
public final class StoredTracebacks {
  private final Tracebacks tracebacks;
  private final Map<Integer, Frame> frames = new HashMap<>();
  private final Map<Integer, Traceback> built = new HashMap<>();

  public StoredTracebacks(TraceStore store) {
    tracebacks = store.tracebacks;
  }

  public Traceback tracebackOf(int node) {
    return node == Tracebacks.EMPTY ? Traceback.UNKNOWN : built.computeIfAbsent(node, this::build);
  }

  /** The package's directory and the source file. Without debug information, the likely one. */
  private static String filenameOf(CodeSites.Method method) {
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
      list.add(frames.computeIfAbsent(site, StoredTracebacks::frameOf));
    }
    int own = tracebacks.ownSiteOf(node);
    return Traceback.of(list, tracebacks.depthOf(node))
        .withOwnFrame(own == 0 ? null : frames.computeIfAbsent(own, StoredTracebacks::frameOf));
  }

  public static Frame frameOf(StackTraceElement element) {
    CodeSites.Method method =
        new CodeSites.Method(
            element.getClassName(), element.getMethodName(), element.getFileName());
    int line = Math.max(0, element.getLineNumber());
    return new Frame(filenameOf(method), line, method.className, method.name);
  }

  static Frame frameOf(int site) {
    CodeSites.Method method = CodeSites.methodOf(site);
    return new Frame(filenameOf(method), CodeSites.lineOf(site), method.className, method.name);
  }
}
