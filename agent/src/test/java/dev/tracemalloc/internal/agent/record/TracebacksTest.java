package dev.tracemalloc.internal.agent.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class TracebacksTest {
  private static final int[] SITES = {Stores.site(1), Stores.site(2), Stores.site(3)};
  private static final int OWN = SITES[0];
  private static final int OTHER_OWN = SITES[1];

  private record Seen(List<Integer> suffix, int depth, int own) {}

  @Property(tries = 200)
  void stacksShareANodeExactlyWhenTheyLookAlike(
      @ForAll @IntRange(min = 1, max = 5) int limit,
      @ForAll @Size(max = 60) List<@Size(max = 9) List<@IntRange(max = 2) Integer>> stacks) {
    Tracebacks tracebacks = new Tracebacks(limit, site -> site == OWN || site == OTHER_OWN);
    Map<Seen, Integer> nodes = new HashMap<>();
    for (List<Integer> stack : stacks) {
      List<Integer> sites = stack.stream().map(i -> SITES[i]).toList();
      int node = Tracebacks.EMPTY;
      int own = 0;
      for (int site : sites) {
        node = tracebacks.step(node, site);
        own = site == SITES[2] ? own : site;
      }
      Seen expected =
          new Seen(
              sites.subList(Math.max(0, sites.size() - limit), sites.size()), sites.size(), own);
      List<Integer> stored = Arrays.stream(tracebacks.sitesOf(node)).boxed().toList();

      assertThat(new Seen(stored, tracebacks.depthOf(node), tracebacks.ownSiteOf(node)))
          .isEqualTo(expected);
      nodes.putIfAbsent(expected, node);
      assertThat(node).isEqualTo(nodes.get(expected));
    }
  }

  @Test
  void aGeneratedFrameDoesNotHideTheOwnLineUnderIt() {
    Tracebacks tracebacks = new Tracebacks(1, site -> true);
    int generated = Stores.site(0);

    assertThat(
            tracebacks.ownSiteOf(
                tracebacks.step(tracebacks.step(Tracebacks.EMPTY, OWN), generated)))
        .isEqualTo(OWN);
    assertThat(tracebacks.ownSiteOf(tracebacks.step(Tracebacks.EMPTY, generated)))
        .isEqualTo(generated);
  }

  @Property(tries = 50)
  void theMapUnderThemAgreesWithAHashMap(
      @ForAll @Size(max = 600) List<@Size(3) List<Integer>> keys) {
    TripleMap map = new TripleMap();
    Map<List<Integer>, Integer> expected = new HashMap<>();
    for (List<Integer> key : keys) {
      assertThat(map.get(key.get(0), key.get(1), key.get(2)))
          .isEqualTo(expected.getOrDefault(key, 0));
      if (expected.putIfAbsent(key, expected.size() + 1) == null) {
        map.put(key.get(0), key.get(1), key.get(2), expected.size());
      }
    }
    expected.forEach(
        (key, value) -> assertThat(map.get(key.get(0), key.get(1), key.get(2))).isEqualTo(value));
  }
}
