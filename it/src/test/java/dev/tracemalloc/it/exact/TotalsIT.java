package dev.tracemalloc.it.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import programs.exact.Totals;

class TotalsIT {
  @OnEachJdk
  void currentAndPeakFollowTheLifeCycle(Jdk jdk) {
    // Each step: whether tracing, current, peak, whether the second array has a traceback.
    assertThat(jdk.briefJava().agent("").main(Totals.class).run().quietly().out())
        .isEqualTo(
            """
            idle false 0 0 false
            limit 7
            allocated true 8 8 true
            collected true 3 8 false
            reset true 3 3 false
            cleared true 0 0 false
            freed an older one true 2 2 true
            stopped false 0 0 false
            no snapshot
            limit 1
            started again true 0 0 false
            """);
  }
}
