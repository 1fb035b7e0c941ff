package dev.tracemalloc.it.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import programs.hosts.Parked;
import programs.hosts.Recurses;

/** What the idle agent does to the size of frames. With -Xbatch no compilation comes late. */
class StackRoomIT {
  @OnEachJdk
  void aRecursionInC1sCodeKeepsHalfOfItsDepth(Jdk jdk) {
    assertThat(shareOfDepth(jdk, "-XX:TieredStopAtLevel=3")).isGreaterThanOrEqualTo(0.5);
  }

  @OnEachJdk
  @Tag("long")
  void interpretedOrOptimizedItKeepsMore(Jdk jdk) {
    assertThat(shareOfDepth(jdk, "-XX:CompileCommand=exclude,*::recur")).isGreaterThan(0.85);
    assertThat(shareOfDepth(jdk, "-XX:+TieredCompilation")).isGreaterThan(0.5);
  }

  @Test
  @Tag("long")
  void parkedVirtualThreadsTakeLessThanAQuarterMore() {
    Jdk jdk = Jdk.atLeast(21);
    long untraced = number(java(jdk).main(Parked.class));
    assertThat(number(java(jdk).agent("").main(Parked.class))).isLessThan(untraced * 5 / 4);
  }

  @OnEachJdk
  void theOptimizingCompilerIsLeftToTheProgram(Jdk jdk) {
    // With rewritten classes from the cache, the rewriter would never get hot.
    Fork java =
        jdk.java()
            .args("-XX:+PrintCompilation", "-Dtracemalloc.cache=false")
            .agent("")
            .args("-version");
    List<String> rewriter =
        java.run().succeeded().out().lines().filter(line -> line.contains("::readCode")).toList();

    assertThat(rewriter)
        .anyMatch(line -> line.matches(".* 3 +dev\\.tracemalloc.*"))
        .noneMatch(line -> line.matches("[^a-z]* 4 +dev\\.tracemalloc.*"));
  }

  private static double shareOfDepth(Jdk jdk, String flag) {
    long untraced = number(java(jdk).args(flag).main(Recurses.class));
    return (double) number(java(jdk).args(flag).agent("").main(Recurses.class)) / untraced;
  }

  private static Fork java(Jdk jdk) {
    return jdk.java().args("-Xbatch", "-XX:CompileCommand=quiet");
  }

  private static long number(Fork java) {
    return Long.parseLong(java.run().quietly().out().strip());
  }
}
