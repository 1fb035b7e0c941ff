package programs.junit;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** A bounded cache that never hits, with entries of many sizes. */
final class Lru {
  private final Map<String, byte[]> entries = new LinkedHashMap<>();
  private final int capacity;
  private int misses;

  Lru(int capacity) {
    this.capacity = capacity;
  }

  void miss() {
    entries.put("key " + misses++, new byte[ThreadLocalRandom.current().nextInt(1000)]);
    if (entries.size() > capacity) {
      entries.remove(entries.keySet().iterator().next());
    }
  }
}
