package dev.tracemalloc.it.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import programs.exact.Tracebacks;

class TracebacksIT {
  @OnEachJdk
  void equalTheJvmsStackTraces(Jdk jdk) {
    check(jdk, "frames=100", 0);
  }

  @OnEachJdk
  void stayEqualWhenCutAndCompiled(Jdk jdk) {
    check(jdk, "frames=3", 400);
  }

  private static void check(Jdk jdk, String options, int warmUp) {
    // The JVM's shared, stackless exceptions would leave nothing to compare with.
    Fork java = jdk.java().args("-XX:-OmitStackTraceInFastThrow").agent("");
    String out = java.main(Tracebacks.class, options, warmUp).run().quietly().out();
    assertThat(Integer.parseInt(out.strip().replace("compared ", ""))).isGreaterThan(400);
  }
}
