package dev.tracemalloc.internal.agent.record;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ElementSitesTest {
  @Test
  void findsEachElementByValueAfterGrowing() {
    ElementSites sites = new ElementSites();
    for (int line = 1; line <= 10_000; line++) {
      assertThat(sites.get(element("Shop", line))).isZero();
      sites.put(element("Shop", line), 2 * line);
    }
    for (int line = 1; line <= 10_000; line++) {
      assertThat(sites.get(element("Shop", line))).isEqualTo(2 * line);
    }
  }

  @Test
  void tellsElementsWithOneHashApart() {
    assertThat(element("Aa", 1)).hasSameHashCodeAs(element("BB", 1));
    ElementSites sites = new ElementSites();
    sites.put(element("Aa", 1), RealStack.TRACER);
    assertThat(sites.get(element("BB", 1))).isZero();
    sites.put(element("BB", 1), 4);
    assertThat(sites.get(element("Aa", 1))).isEqualTo(RealStack.TRACER);
    assertThat(sites.get(element("BB", 1))).isEqualTo(4);
  }

  private static StackTraceElement element(String className, int line) {
    return new StackTraceElement(className, "serve", "Shop.java", line);
  }
}
