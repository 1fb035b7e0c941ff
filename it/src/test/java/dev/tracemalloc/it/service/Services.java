package dev.tracemalloc.it.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import programs.service.Puppet;

/** What the tests of running services share. */
final class Services {
  private Services() {}

  /** A small JVM that starts quickly. */
  static Fork java(Jdk jdk, Path folder) {
    return jdk.java().in(folder).args("-Xmx256m", "-XX:TieredStopAtLevel=1");
  }

  static Running puppet(Fork java) {
    Running puppet = java.main(Puppet.class).start();
    puppet.awaitOut("ready");
    return puppet;
  }

  /** Gives a puppet its nth command, and waits until it is done. */
  static void tell(Running puppet, int nth, String command) {
    puppet.send(command);
    puppet.awaitOut("done " + nth + ".");
  }

  static void await(String what, Callable<Boolean> condition) throws Exception {
    long start = System.nanoTime();
    while (!condition.call()) {
      assertThat(System.nanoTime() - start)
          .as("waiting for " + what)
          .isLessThan(TimeUnit.MINUTES.toNanos(2));
      Thread.sleep(5);
    }
  }

  static List<String> names(Path folder, String suffix) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.endsWith(suffix))
          .sorted()
          .toList();
    }
  }

  /** The bytes that a method holds, in a class of any name. */
  static long heldBy(String method, Snapshot snapshot) {
    return snapshot.statistics(GroupBy.METHOD).stream()
        .filter(statistic -> statistic.key().endsWith("." + method))
        .mapToLong(Statistic::size)
        .sum();
  }

  /** Counts the collections in a log of {@code -Xlog:gc} that someone asked for. */
  static long forcedCollections(Path log) throws IOException {
    return Files.readAllLines(log).stream().filter(line -> line.contains("System.gc()")).count();
  }
}
