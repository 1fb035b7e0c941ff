package dev.tracemalloc.it.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.TraceRow.Kind;
import dev.tracemalloc.internal.facts.Account;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.outside.MakesClasses;
import programs.outside.StartsThreads;

class ThreadsAndClassesIT {
  @TempDir Path folder;

  @OnEachJdk
  void chargesThreadsToTheirLineOrTheirPools(Jdk jdk) throws IOException {
    checkThreads(jdk, "sample=512k");
  }

  @OnEachJdk
  void chargesClassesToWhicheverLineMultiplies(Jdk jdk) throws IOException {
    checkClasses(jdk, "sample=512k");
  }

  @Test
  @Tag("long")
  void doesBothWhileExactAndNamesTheLoadersHolder() throws IOException {
    checkThreads(Jdk.oldest(), "frames=1");
    checkClasses(Jdk.oldest(), "frames=1,holders");

    Snapshot plugins = Lines.at(MakesClasses.class, "classes: 1000", load("after"));
    assertThat(plugins.rows())
        .filteredOn(row -> row.kind() == Kind.CLASSES)
        .extracting(TraceRow::holder)
        .containsOnly("static programs.outside.MakesClasses.PLUGINS");
  }

  private void checkThreads(Jdk jdk, String options) throws IOException {
    jdk.briefJava().agent(options).main(StartsThreads.class, folder).run().quietly();

    Snapshot after = load("after");
    Snapshot threads = after.only(Kind.THREADS);
    assertThat(Lines.counted(StartsThreads.class, threads))
        .isEqualTo(Lines.expected(StartsThreads.class, "threads:"));
    assertThat(threads.totalCount()).isEqualTo(after.metrics().get("threads"));
    Snapshot started = Lines.at(StartsThreads.class, "threads: 200", threads);
    assertThat(started.rows())
        .allMatch(row -> row.ageMillis() >= 0 && row.group().traceback().ownFrame().isPresent());
    if (Account.of(after).isPresent()) {
      // The JVM's records of a thread are resident too, and the heap may have been touched.
      long grown = outsideHeap(after) - outsideHeap(load("before"));
      assertThat(started.totalSize()).isBetween(grown / 3, grown);
    }
  }

  private void checkClasses(Jdk jdk, String options) throws IOException {
    jdk.briefJava().agent(options).main(MakesClasses.class, folder).run().quietly();

    Map<Integer, Long> counted =
        Lines.counted(MakesClasses.class, load("after").only(Kind.CLASSES));
    Map<Integer, Long> expected = Lines.expected(MakesClasses.class, "classes:");
    assertThat(counted).containsAllEntriesOf(expected);
    Lines.expected(MakesClasses.class, "proxies:")
        .forEach(
            (line, proxies) -> {
              // The line's lambda is a generated class too.
              assertThat(counted).containsEntry(line, proxies + 1);
              expected.put(line, proxies);
            });
    counted.keySet().removeAll(expected.keySet());
    assertThat(counted.values()).as("lambdas, and nothing dropped").allMatch(count -> count == 1);

    Snapshot loaded = load("loaded");
    Snapshot plugins = Lines.at(MakesClasses.class, "classes: 1000", loaded.only(Kind.CLASSES));
    assertThat(plugins.totalCount()).isCloseTo(growth("classes", loaded), withinPercentage(10));
    assertThat(plugins.totalSize()).isCloseTo(growth("metaspace", loaded), withinPercentage(25));
  }

  private long growth(String metric, Snapshot snapshot) throws IOException {
    return snapshot.metrics().get(metric) - load("before").metrics().get(metric);
  }

  private static long outsideHeap(Snapshot snapshot) {
    Account account = Account.of(snapshot).orElseThrow();
    return account.resident() - account.parts().get(Account.Part.HEAP);
  }

  private Snapshot load(String name) throws IOException {
    return Snapshot.load(folder.resolve(name));
  }
}
