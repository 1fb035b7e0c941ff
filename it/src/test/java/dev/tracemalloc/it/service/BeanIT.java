package dev.tracemalloc.it.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Result;
import dev.tracemalloc.it.support.Running;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import programs.service.Managed;

/** The MXBean is there once the application has JMX, and sets up nothing before that. */
class BeanIT {
  @TempDir Path folder;

  @OnEachJdk
  void registersWhenTheApplicationCreatesItsServer(Jdk jdk) throws IOException {
    check(
        Services.java(jdk, folder)
            .agent("frames=1,every=1h")
            .main(Managed.class, "bean.pb.gz")
            .run()
            .quietly());
  }

  @Tag("long")
  @OnEachJdk
  void registersInAServerThatIsOlderThanTheAgent(Jdk jdk) throws IOException {
    try (Running app = Services.java(jdk, folder).main(Managed.class, "bean.pb.gz").start()) {
      app.awaitOut("waiting");
      jdk.tracemalloc("attach", app.pid()).run().quietly();
      check(app.finish().succeeded());
    }
  }

  private void check(Result result) throws IOException {
    assertThat(result.out().lines())
        .containsExactly(
            "logs OwnLogs", "servers 0", "waiting", "off false 0", "on frames=3 true true");
    Expectations.check(Managed.class, Snapshot.load(folder.resolve("bean.pb.gz")));
  }
}
