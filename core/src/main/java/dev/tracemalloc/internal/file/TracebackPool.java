package dev.tracemalloc.internal.file;

import dev.tracemalloc.Traceback;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one copy of each traceback. Unlike {@code equals}, it tells them apart by total depth and
 * by own frame.
 */
public final class TracebackPool {
  private final Map<Key, Traceback> pool = new HashMap<>();

  /** Returns the copy that was kept, which is this one if it is the first of its kind. */
  public Traceback intern(Traceback traceback) {
    Traceback known = pool.putIfAbsent(new Key(traceback), traceback);
    return known == null ? traceback : known;
  }

  static boolean areSame(Traceback a, Traceback b) {
    return a.totalNframe() == b.totalNframe() && a.ownFrame().equals(b.ownFrame()) && a.equals(b);
  }

  /** An order in which only tracebacks that the pool would share are equal. */
  static int compare(Traceback a, Traceback b) {
    int order = Integer.compare(a.totalNframe(), b.totalNframe());
    order =
        order != 0 ? order : Boolean.compare(a.ownFrame().isPresent(), b.ownFrame().isPresent());
    if (order == 0 && a.ownFrame().isPresent()) {
      order = a.ownFrame().get().compareTo(b.ownFrame().orElseThrow());
    }
    return order != 0 ? order : a.compareTo(b);
  }

  static int hash(Traceback traceback) {
    return traceback.hashCode() + traceback.totalNframe() + 31 * traceback.ownFrame().hashCode();
  }

  // Comparable, so that a file of colliding hashes cannot make the map slow.
  private record Key(Traceback traceback) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      return compare(traceback, other.traceback);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key && areSame(traceback, key.traceback);
    }

    @Override
    public int hashCode() {
      return hash(traceback);
    }
  }
}
