package dev.tracemalloc.it.cost;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.util.List;
import org.junit.jupiter.api.Test;
import programs.cost.SurvivorRatio;

class SurvivorSpaceIT {
  @OnEachJdk
  void g1sIsWideOnlyWhileTracingIsExact(Jdk jdk) {
    assertThat(flags(jdk, "-XX:+UseG1GC")).containsExactly("8", "1", "8");
  }

  @Test
  void otherCollectorsAndTheUsersOwnRatioAreLeftAlone() {
    assertThat(flags(Jdk.oldest(), "-XX:+UseSerialGC")).containsOnly("8");
    assertThat(flags(Jdk.oldest(), "-XX:+UseG1GC", "-XX:SurvivorRatio=8")).containsOnly("8");
  }

  private static List<String> flags(Jdk jdk, Object... given) {
    return jdk.java()
        .args(given)
        .agent("")
        .main(SurvivorRatio.class)
        .run()
        .quietly()
        .out()
        .lines()
        .toList();
  }
}
