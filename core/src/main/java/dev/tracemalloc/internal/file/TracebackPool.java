package dev.tracemalloc.internal.file;

import dev.tracemalloc.Traceback;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps one copy of each traceback. Unlike {@code equals}, it tells them apart by total depth. */
public final class TracebackPool {
  private final Map<Key, Traceback> pool = new HashMap<>();

  /** Returns the copy that was kept, which is this one if it is the first of its kind. */
  public Traceback intern(Traceback traceback) {
    Traceback known = pool.putIfAbsent(new Key(traceback), traceback);
    return known == null ? traceback : known;
  }

  Traceback intern(Traceback traceback, Budget budget) throws FormatException {
    int before = pool.size();
    Traceback kept = intern(traceback);
    if (pool.size() > before) {
      budget.spend(112 + 4L * traceback.size());
    }
    return kept;
  }

  // Comparable, so that a file of colliding hashes cannot make the map slow.
  private record Key(Traceback traceback) implements Comparable<Key> {
    @Override
    public int compareTo(Key other) {
      int order = Integer.compare(traceback.totalNframe(), other.traceback.totalNframe());
      return order != 0 ? order : traceback.compareTo(other.traceback);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Key key
          && traceback.totalNframe() == key.traceback.totalNframe()
          && traceback.equals(key.traceback);
    }

    @Override
    public int hashCode() {
      return traceback.hashCode() + traceback.totalNframe();
    }
  }
}
