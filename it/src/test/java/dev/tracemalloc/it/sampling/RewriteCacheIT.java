package dev.tracemalloc.it.sampling;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import programs.sampling.UsesTheJdk;

class RewriteCacheIT {
  private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000_000_000L);

  @TempDir Path folder;

  @OnEachJdk
  void aLaunchFromTheCacheTracesTheSameAndADamagedCacheIsReplaced(Jdk jdk) throws IOException {
    List<String> fresh = launch(jdk);
    // Reading the cache loads more of the JDK, which the second launch may add.
    assertThat(launch(jdk)).isEqualTo(fresh);
    File[] files = folder.resolve("tracemalloc").toFile().listFiles();
    assertThat(files).hasSize(1);
    Path cache = Files.setLastModifiedTime(files[0].toPath(), LONG_AGO);

    assertThat(launch(jdk)).isNotEmpty().isEqualTo(fresh);
    assertThat(Files.getLastModifiedTime(cache)).isEqualTo(LONG_AGO);

    byte[] damaged = Files.readAllBytes(cache);
    damaged[damaged.length / 2] ^= 1;
    Files.setLastModifiedTime(Files.write(cache, damaged), LONG_AGO);
    assertThat(launch(jdk)).isEqualTo(fresh);
    assertThat(Files.getLastModifiedTime(cache)).isNotEqualTo(LONG_AGO);
  }

  /** Returns the lines of the JDK that allocated on a thread without the program's code. */
  private List<String> launch(Jdk jdk) throws IOException {
    jdk.briefJava()
        .in(folder)
        .env("XDG_CACHE_HOME", folder)
        .agent("out=exit.pb.gz")
        .main(UsesTheJdk.class)
        .run()
        .quietly();
    Snapshot snapshot = Snapshot.load(folder.resolve("exit.pb.gz"));
    Expectations.check(UsesTheJdk.class, snapshot);
    return snapshot.groups().stream()
        .filter(group -> group.count() > 0 && group.objectSize() > UsesTheJdk.CAPACITY)
        .map(group -> group.traceback().mostRecent())
        .map(frame -> frame.className() + "." + frame.methodName() + ":" + frame.lineno())
        .filter(line -> line.startsWith("java."))
        .sorted()
        .toList();
  }
}
