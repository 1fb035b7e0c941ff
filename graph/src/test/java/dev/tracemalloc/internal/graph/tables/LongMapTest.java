package dev.tracemalloc.internal.graph.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LongMapTest {
  @Test
  void sumsAsAHashMapDoes() {
    LongMap map = new LongMap();
    Map<Long, Long> expected = new HashMap<>();
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      long key = (random.nextInt(100) - 50L) << random.nextInt(64);
      map.add(key, i + 1);
      expected.merge(key, i + 1L, Long::sum);
    }
    Map<Long, Long> visited = new HashMap<>();
    map.forEach(visited::put);

    assertThat(visited).isEqualTo(expected).hasSize(map.size());
    assertThat(map.get(1001)).isZero();
  }
}
