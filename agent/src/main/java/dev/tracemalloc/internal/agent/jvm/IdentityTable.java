package dev.tracemalloc.internal.agent.jvm;

import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Attaches values to the program's objects. It keeps no object alive and calls none of their
 * methods, and a lookup takes no lock.
 */
public final class IdentityTable<V> {
  private static final class Key extends PhantomReference<Object> {
    private final int hash;

    Key(Object object, ReferenceQueue<Object> queue) {
      super(object, queue);
      hash = System.identityHashCode(object);
    }

    @Override
    public int hashCode() {
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return this == other;
    }
  }

  /** Stands for an object's key, in this table or any map whose keys are references. */
  public static final class Lookup {
    private final Object object;

    /** The keys' hash code must be their referent's identity hash. */
    public Lookup(Object object) {
      this.object = object;
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(object);
    }

    @Override
    @SuppressWarnings({"EqualsWrongThing", "unchecked"})
    public boolean equals(@Nullable Object other) {
      return other instanceof Reference<?> key && ((Reference<Object>) key).refersTo(object);
    }
  }

  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
  private final Map<Object, V> values = new ConcurrentHashMap<>();

  /** The object must have no value yet. */
  public void add(Object object, V value) {
    dropCollected();
    values.put(new Key(object, collected), value);
  }

  public @Nullable V get(Object object) {
    return values.isEmpty() ? null : values.get(new Lookup(object));
  }

  public @Nullable V remove(Object object) {
    return values.isEmpty() ? null : values.remove(new Lookup(object));
  }

  /** The values of the objects that have not been collected. */
  public List<V> values() {
    dropCollected();
    List<V> live = new ArrayList<>();
    for (Map.Entry<Object, V> entry : values.entrySet()) {
      if (!((Key) entry.getKey()).refersTo(null)) {
        live.add(entry.getValue());
      }
    }
    return live;
  }

  /** The bytes of heap that it takes, with values of a few fields. */
  public long footprint() {
    return 112L * values.size();
  }

  private void dropCollected() {
    for (Object key = collected.poll(); key != null; key = collected.poll()) {
      values.remove(key);
    }
  }
}
