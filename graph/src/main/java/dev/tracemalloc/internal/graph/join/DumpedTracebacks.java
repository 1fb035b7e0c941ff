package dev.tracemalloc.internal.graph.join;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.graph.objects.HeapClass;
import dev.tracemalloc.internal.graph.objects.HeapGraph;
import dev.tracemalloc.internal.graph.objects.Values;
import dev.tracemalloc.internal.source.SourceNames;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The tracer's tables of tracebacks and of lines of code. */
final class DumpedTracebacks {
  // A node is four ints.
  private static final int PARENT = 0;
  private static final int SITE = 1;
  private static final int DEPTH = 2;
  private static final int OWN_SITE = 3;
  private static final int NODE = 4;

  private static final int HIGHEST_LIMIT = 0xFFFF;

  final int limit;

  private final Values values;
  private final int nodes;
  private final int sites;
  private final int methods;
  private final Map<Integer, Frame> frames = new HashMap<>();
  private final Map<Integer, Traceback> tracebacks = new HashMap<>();

  DumpedTracebacks(HeapGraph graph, int table) {
    values = new Values(graph);
    limit = (int) Math.max(1, Math.min(HIGHEST_LIMIT, values.number(table, "limit")));
    nodes = values.follow(table, "nodes");
    HeapClass codeSites = TracerClasses.find(graph, "CodeSites");
    sites = values.staticTarget(codeSites, "sites");
    methods = values.staticTarget(codeSites, "methods");
  }

  Traceback get(int node) {
    return tracebacks.computeIfAbsent(node, this::read);
  }

  private Traceback read(int last) {
    int depth = part(last, DEPTH);
    if (depth <= 0) {
      return Traceback.UNKNOWN;
    }
    Frame[] stack = new Frame[Math.min(limit, depth)];
    for (int i = stack.length - 1, node = last; i >= 0; i--, node = part(node, PARENT)) {
      stack[i] = frame(part(node, SITE));
    }
    int own = part(last, OWN_SITE);
    return Traceback.of(List.of(stack), depth).withOwnFrame(own == 0 ? null : frame(own));
  }

  private int part(int node, int part) {
    return (int) values.numberAt(nodes, NODE * node + part);
  }

  private Frame frame(int site) {
    return frames.computeIfAbsent(site >> 1, this::readFrame);
  }

  private Frame readFrame(int index) {
    long packed = values.numberAt(sites, index);
    int method = values.element(methods, (int) (packed >>> 32));
    String className = values.text(values.follow(method, "className"));
    int source = values.follow(method, "sourceFile");
    return new Frame(
        SourceNames.filename(className, source == HeapGraph.NONE ? null : values.text(source)),
        (int) packed & 0xFFFF,
        className,
        values.text(values.follow(method, "name")));
  }
}
