package dev.tracemalloc.internal.graph.objects;

import dev.tracemalloc.internal.graph.records.DumpBytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The methods that each thread was running. */
public final class Stacks {
  /** The method of a frame. Equal methods are one object. */
  public record Method(HeapClass declarer, String name) {}

  private record MethodId(int classSerial, long name) {}

  private final Inventory inventory;
  private final ClassTable classes;
  private final Map<MethodId, Method> methods = new HashMap<>();

  Stacks(Inventory inventory, ClassTable classes) {
    this.inventory = inventory;
    this.classes = classes;
  }

  /** Returns a thread's frames, most recent first. It stops at one that the dump lacks. */
  public List<Method> of(int thread) {
    DumpBytes bytes = inventory.bytes;
    long stack = inventory.stacks.get(thread);
    int depth = stack == 0 ? 0 : bytes.i4(stack);
    List<Method> frames = new ArrayList<>();
    for (long i = 0; i < depth; i++) {
      long at = inventory.frames.get(bytes.id(stack + Integer.BYTES + i * bytes.idSize()));
      Method method =
          at == 0 ? null : method(new MethodId(bytes.i4(at + 3L * bytes.idSize()), bytes.id(at)));
      if (method == null) {
        break;
      }
      frames.add(method);
    }
    return frames;
  }

  private @Nullable Method method(MethodId id) {
    HeapClass declarer = classes.find(inventory.classesBySerial.get(id.classSerial()));
    return declarer == null
        ? null
        : methods.computeIfAbsent(id, key -> new Method(declarer, inventory.symbol(key.name())));
  }
}
