package dev.tracemalloc.it.cost;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import programs.cost.Collects;
import programs.cost.Resurrects;
import programs.cost.SurvivorRatio;
import programs.cost.Thins;

class CollectorTuningIT {
  private static final String TUNED = "frames=1,tune";
  private static final String UNTUNED = "-Dtracemalloc.tune=false";
  private static final List<String> TUNED_COLLECTORS =
      List.of("-XX:+UseG1GC", "-XX:+UseParallelGC");
  private static final Pattern WEAK = Pattern.compile("WeakReference:?[^D]*Discovered: (\\d+)");

  @OnEachJdk
  void g1sSurvivorSpaceIsWideOnlyWhileTracingIsExact(Jdk jdk) {
    assertThat(flags(jdk, "-XX:+UseG1GC")).containsExactly("8", "1", "8");
  }

  @Test
  @Tag("long")
  void otherCollectorsAndTheUsersOwnRatioAreLeftAlone() {
    assertThat(flags(Jdk.oldest(), "-XX:+UseSerialGC")).containsOnly("8");
    assertThat(flags(Jdk.oldest(), "-XX:+UseG1GC", "-XX:SurvivorRatio=8")).containsOnly("8");
  }

  @OnEachJdk
  @Tag("long")
  void theCollectorListsHalfOfTheTracesAsWeak(Jdk jdk) {
    for (String collector : TUNED_COLLECTORS) {
      assertThat(weakShare(jdk, TUNED, collector)).as(collector).isBetween(0.4, 0.6);
    }
  }

  @OnEachJdk
  void withoutTheOptionNothingIsWritten(Jdk jdk) {
    Fork java = jdk.briefJava().args("-XX:+UseG1GC").agent("").main(SurvivorRatio.class, "1");
    assertThat(java.run().quietly().out().lines()).containsExactly("8", "8", "8");
    assertThat(weakShare(jdk, "frames=1", "-XX:+UseG1GC")).isLessThan(0.05);
  }

  @Test
  void thinningTakesTheChangesBack() {
    Fork java = Jdk.oldest().briefJava().args("-XX:+UseG1GC").agent("").main(Thins.class);
    assertThat(java.run().quietly().out().lines()).containsExactly("1", "false 200000");
  }

  @OnEachJdk
  @Tag("long")
  void aPropertyTurnsBothChangesOff(Jdk jdk) {
    assertThat(flags(jdk, "-XX:+UseG1GC", UNTUNED)).containsOnly("8");
    assertThat(weakShare(jdk, TUNED, "-XX:+UseG1GC", UNTUNED)).isLessThan(0.05);
  }

  @OnEachJdk
  @Tag("long")
  void whatAFinalizerBringsBackKeepsItsTraces(Jdk jdk) {
    for (String collector : TUNED_COLLECTORS) {
      for (String when : List.of("before-start", "paused", "last")) {
        Fork java = jdk.java().args(collector).agent("").main(Resurrects.class, when);
        assertThat(java.run().quietly().out().strip())
            .as(collector + " " + when)
            .isEqualTo("" + Resurrects.PARTS);
      }
    }
  }

  /** The weak references that the JVM's own log reports, for each traced object. */
  private static double weakShare(Jdk jdk, String options, Object... given) {
    Fork java = jdk.java().args(given).args("-Xmn256m", "-Xlog:gc+phases+ref=debug:stdout:none");
    String log = java.agent(options).main(Collects.class).run().quietly().out();
    int most =
        WEAK.matcher(log)
            .results()
            .mapToInt(found -> Integer.parseInt(found.group(1)))
            .max()
            .orElseThrow();
    return (double) most / Collects.OBJECTS;
  }

  private static List<String> flags(Jdk jdk, Object... given) {
    return jdk.java()
        .args(given)
        .agent("")
        .main(SurvivorRatio.class, TUNED)
        .run()
        .quietly()
        .out()
        .lines()
        .toList();
  }
}
