package dev.tracemalloc.internal.graph.dominators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.internal.graph.TinyHeap;
import dev.tracemalloc.internal.graph.holders.HolderTree;
import dev.tracemalloc.internal.graph.objects.HeapGraph;
import dev.tracemalloc.internal.graph.paths.PathNode;
import dev.tracemalloc.internal.graph.paths.PathTree;
import dev.tracemalloc.internal.graph.records.DumpBytes;
import dev.tracemalloc.internal.graph.records.Progress;
import dev.tracemalloc.internal.graph.tables.IntList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compares "frees" with cutting each holder's references and marking the whole heap again. */
class DominanceTest {
  private static final int CLASSES = 12;
  private static final List<String> FIELDS = List.of("a", "b", "c");

  /** A reference, under the name that a path gives it. A root's source is {@code NONE}. */
  private record Edge(int from, String step, int to) {}

  @TempDir Path folder;

  @Test
  void agreesWithTheNaiveAlgorithmOnRandomGraphs() throws IOException {
    int nested = 0;
    int shared = 0;
    for (int seed = 0; seed < 300; seed++) {
      TinyHeap heap = new TinyHeap();
      List<Edge> edges = build(heap, new Random(seed));
      Path file = heap.write(folder);
      Progress progress = new Progress(done -> {});
      HeapGraph graph =
          HeapGraph.read(DumpBytes.open(file, folder, progress), progress, bytes -> {});
      HolderTree holders = new HolderTree(PathTree.of(graph, progress), new IntList());
      Dominance dominance = new Dominance(holders, progress);
      for (int holder = 0; holder < holders.count(); holder++) {
        if (holders.topOf(holder).root().step().text().startsWith("static app.")) {
          long frees = naiveFrees(holders, holder, edges);
          assertThat(dominance.frees(holder))
              .as("seed %d, holder %d", seed, holder)
              .isEqualTo(frees);
          nested += holders.depthOf(holder) > 1 ? 1 : 0;
          shared += frees > 0 && frees < holders.sizeOf(holder) ? 1 : 0;
        }
      }
    }
    assertThat(nested).isGreaterThan(300);
    assertThat(shared).isGreaterThan(300);
  }

  private static List<Edge> build(TinyHeap heap, Random random) {
    long[] objects = new long[20 + random.nextInt(150)];
    int[] classes = random.ints(objects.length, -2, CLASSES).toArray();
    String[] fields = Stream.concat(FIELDS.stream(), Stream.of("payload")).toArray(String[]::new);
    Arrays.setAll(
        objects,
        i ->
            classes[i] < 0
                ? heap.array(0, 0, 0, 0)
                : heap.instance(heap.type("app.C" + classes[i], fields)));
    List<Edge> edges = new ArrayList<>();
    double density = 0.3 + 0.4 * random.nextDouble();
    for (int i = 0; i < objects.length; i++) {
      for (int field = 0; field < fields.length; field++) {
        int to = random.nextInt(objects.length);
        if (random.nextDouble() < density) {
          boolean payload = field == FIELDS.size();
          long target = payload ? heap.bytes(random.nextInt(6000)) : objects[to];
          boolean inside = classes[i] < 0 || (!payload && classes[to] == classes[i]);
          heap.set(objects[i], field, target);
          String step = inside ? "" : "app.C" + classes[i] + "." + fields[field];
          edges.add(new Edge(TinyHeap.numberOf(objects[i]), step, TinyHeap.numberOf(target)));
        }
      }
    }
    for (int root = random.nextInt(4); root >= 0; root--) {
      long target = objects[random.nextInt(objects.length)];
      heap.keep("R" + root, target);
      edges.add(new Edge(HeapGraph.NONE, "static app.Main.R" + root, TinyHeap.numberOf(target)));
    }
    return edges;
  }

  private static long naiveFrees(HolderTree holders, int holder, List<Edge> edges) {
    PathTree paths = holders.paths();
    PathNode top = holders.topOf(holder);
    Set<Integer> marked = new HashSet<>(Set.of(HeapGraph.NONE));
    for (boolean changed = true; changed; ) {
      changed = false;
      for (Edge edge : edges) {
        PathNode from = edge.from() == HeapGraph.NONE ? null : paths.nodeOf(edge.from());
        boolean cut = from == top.parent() && edge.step().equals(top.step().text());
        changed |= !cut && marked.contains(edge.from()) && marked.add(edge.to());
      }
    }
    return IntStream.range(0, paths.graph().objectCount())
        .filter(object -> holders.holderOf(object) == holder && !marked.contains(object))
        .mapToLong(paths.graph()::sizeOf)
        .sum();
  }
}
