package dev.tracemalloc.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;

/** What tests of hand-built heaps share. */
abstract class HandBuilt {
  final TinyHeap heap = new TinyHeap();
  @TempDir Path folder;

  Snapshot analyse() throws IOException {
    return HeapDump.read(heap.write(folder));
  }

  /** Returns the holders of 2 KiB or more, but for the classes, largest first. */
  List<Holder> holders() throws IOException {
    return analyse().holders().stream()
        .filter(holder -> holder.size() >= 2048 && !holder.key().equals("loaded classes"))
        .toList();
  }

  List<String> keys() throws IOException {
    return holders().stream().map(Holder::key).toList();
  }

  Holder onlyHolder() throws IOException {
    List<Holder> holders = holders();
    assertThat(holders).hasSize(1);
    return holders.get(0);
  }

  /** Makes a list of arrays of 1,000 bytes. */
  long pile(int count) {
    return heap.listOf(count, () -> heap.bytes(1000));
  }

  long wrap(String className, String field, long value) {
    return heap.instance(heap.type(className, field), value);
  }
}
