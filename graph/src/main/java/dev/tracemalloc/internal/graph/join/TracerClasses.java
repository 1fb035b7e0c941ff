package dev.tracemalloc.internal.graph.join;

import dev.tracemalloc.internal.graph.objects.HeapClass;
import dev.tracemalloc.internal.graph.objects.HeapGraph;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the tracer's classes in a dump. */
final class TracerClasses {
  private static final String PACKAGE = "dev.tracemalloc.internal.agent.record.";

  private TracerClasses() {}

  static @Nullable HeapClass find(HeapGraph graph, String name) {
    return graph.bootClass(PACKAGE + name);
  }

  static void forEachInstance(HeapGraph graph, String name, IntConsumer visitor) {
    HeapClass wanted = find(graph, name);
    if (wanted != null) {
      graph.forEachInstance(type -> type.isA(wanted), visitor);
    }
  }
}
