package dev.tracemalloc.it.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Result;
import dev.tracemalloc.it.support.Running;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import programs.launch.Observant;

/** A program's output and exit status are the same with the agent, which adds nothing to them. */
class TransparencyIT {
  @TempDir Path folder;

  @OnEachJdk
  void whileIdle(Jdk jdk) {
    compare(jdk, "", "return", 0);
  }

  @OnEachJdk
  void whenTracedToSystemExit(Jdk jdk) throws IOException {
    Path file = folder.resolve("exit.pb.gz");
    compare(jdk, "out=" + file, "exit", 42);
    assertThat(Snapshot.load(file).totalCount()).isPositive();
  }

  @OnEachJdk
  void whenSampledToAnUncaughtException(Jdk jdk) throws IOException {
    Path file = folder.resolve("exit.pb.gz");
    compare(jdk, "sample=128k,out=" + file, "throw", 1);
    assertThat(Snapshot.load(file).allocated().totalCount()).isPositive();
  }

  private static void compare(Jdk jdk, String options, String ending, int status) {
    Result plain = run(jdk.briefJava(), ending);
    assertThat(plain.status()).isEqualTo(status);
    assertThat(plain.out()).contains("typed in", "interrupted true", "hook");
    assertThat(run(jdk.briefJava().agent(options), ending)).isEqualTo(plain);
  }

  private static Result run(Fork java, String ending) {
    try (Running program = java.main(Observant.class, ending).start()) {
      program.send("typed in");
      Result result = program.finish();
      // An OutOfMemoryError shows a lambda's class, whose name holds an address.
      return new Result(
          result.status(), result.out(), result.err().replaceAll("Lambda\\S*/0x\\w+", "Lambda"));
    }
  }
}
