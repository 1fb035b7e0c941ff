package dev.tracemalloc.internal.graph.paths;

import dev.tracemalloc.internal.graph.objects.HeapClass;
import dev.tracemalloc.internal.graph.objects.HeapGraph;
import dev.tracemalloc.internal.graph.paths.Tallies.Part;
import dev.tracemalloc.internal.graph.tables.IntList;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Places the objects that no root reaches. A dump leaves out the fields of {@code Class} objects,
 * and so the way to all that those hold. It may also hold garbage.
 */
final class Pathless {
  private static final String CLASS_VALUES = "java.lang.ClassValue$ClassValueMap";
  private static final Set<String> CACHES_OF_CLASSES =
      Set.of(
          "java.lang.Class$ReflectionData",
          "java.lang.Class$AnnotationData",
          "sun.reflect.annotation.AnnotationType",
          "sun.reflect.generics.repository.ClassRepository");

  private final PathTree tree;
  private final HeapGraph graph;
  private final PathSearch search;

  Pathless(PathTree tree, PathSearch search) {
    this.tree = tree;
    this.search = search;
    graph = tree.graph;
  }

  /** Searches from the tables of {@code ClassValue}, which only a class refers to. */
  void searchKnown() {
    IntList starts = new IntList();
    graph.forEachInstance(
        type -> type.name().equals(CLASS_VALUES),
        map -> search.claim(map, tree.root("values of ClassValue", false), Part.ENTRY, starts));
    search.spread(starts);
  }

  /**
   * Places all that is left.
   *
   * @param stacks the root of the virtual threads whose stacks the dump lacks, if there are any
   */
  void placeRest(@Nullable PathNode stacks) {
    PathNode loose = tree.root(Step.Kind.LOOSE, "no path in the dump");
    for (HeapClass type : graph.classes()) {
      // A loader keeps its array classes and its lambdas, though it does not list them.
      if (isLeft(type.object()) && type.loader() != HeapGraph.NONE && !isLeft(type.loader())) {
        search.spreadFrom(type.object(), tree.nodeOf(type.loader()));
      }
    }
    if (stacks != null) {
      graph.forEachInstance(
          type -> CACHES_OF_CLASSES.contains(type.name()),
          cache -> {
            if (isLeft(cache)) {
              search.spreadFrom(cache, loose);
            }
          });
    }
    for (int object = 0; object < graph.objectCount(); object++) {
      if (isLeft(object)) {
        tree.place(object, stacks == null ? loose : stacks);
        tree.sharing.set(object, true);
      }
    }
  }

  private boolean isLeft(int object) {
    return object != HeapGraph.NONE && !tree.isPlaced(object);
  }
}
