package dev.tracemalloc.internal.graph.paths;

import dev.tracemalloc.internal.graph.code.Origin;
import dev.tracemalloc.internal.graph.objects.HeapGraph;
import dev.tracemalloc.internal.graph.objects.Values;
import dev.tracemalloc.internal.graph.paths.Tallies.Part;
import dev.tracemalloc.internal.graph.tables.IntList;
import java.util.List;

/** Makes each thread-local one root, whichever threads have a value in it. */
final class ThreadLocalRoots {
  private static final List<String> MAPS = List.of("threadLocals", "inheritableThreadLocals");

  private final PathTree tree;
  private final HeapGraph graph;
  private final Values values;
  private final PathSearch search;
  private final PathNode hidden;
  private final IntList hiddenObjects;
  private final IntList starts = new IntList();

  ThreadLocalRoots(PathTree tree, PathSearch search, PathNode hidden, IntList hiddenObjects) {
    this.tree = tree;
    this.search = search;
    this.hidden = hidden;
    this.hiddenObjects = hiddenObjects;
    graph = tree.graph;
    values = new Values(graph);
  }

  /** Claims the entries and values of these threads, and returns them. */
  IntList claim(IntList threads) {
    for (int thread = 0; thread < threads.size(); thread++) {
      for (String map : MAPS) {
        int table = values.follow(threads.get(thread), map, "table");
        for (int i = 0; i < graph.lengthOf(table); i++) {
          claim(values.element(table, i));
        }
      }
    }
    return starts;
  }

  private void claim(int entry) {
    int value = values.follow(entry, "value");
    if (value == HeapGraph.NONE) {
      return;
    }
    int variable = values.follow(entry, "referent");
    if (isHidden(value) || isHidden(variable)) {
      search.pin(entry, hidden, null, hiddenObjects);
    } else {
      PathNode root = rootOf(variable, value);
      search.pin(entry, root, null, starts);
      search.claim(value, root, Part.ENTRY, starts);
    }
  }

  /** Names a variable by the field that holds it. One that no field holds has only its type. */
  private PathNode rootOf(int variable, int value) {
    if (variable != HeapGraph.NONE && tree.isPlaced(variable)) {
      Step field = tree.nodeOf(variable).step();
      if (!field.text().startsWith("thread-local ")) {
        return tree.root("thread-local " + field.text().replaceFirst("^static ", ""), field.own());
      }
    }
    return tree.root("thread-local of " + tree.code.names().full(graph.classOf(value)), false);
  }

  private boolean isHidden(int object) {
    return object != HeapGraph.NONE
        && tree.code.origins().of(graph.classOf(object)) == Origin.HIDDEN;
  }
}
