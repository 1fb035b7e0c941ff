package dev.tracemalloc.it.jvms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import programs.exact.AllocationKinds;
import programs.hosts.Guest;
import programs.jvms.Survivors;
import programs.real.ClassHistogram;

/** Counts and sizes are exact, and stderr is empty, under every collector and object layout. */
class CollectorsIT {
  private static final String NO_EXPLICIT = " -XX:+DisableExplicitGC";

  private static final String GENERATIONAL =
      "-XX:+UseShenandoahGC -XX:ShenandoahGCMode=generational";

  @TempDir Path folder;

  @OnEachJdk
  @Tag("long")
  void underZgcWithExplicitCollectionDisabled(Jdk jdk) throws IOException {
    under(jdk, "-XX:+UseZGC" + NO_EXPLICIT);
  }

  @Tag("long")
  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("matrix")
  void under(Jdk jdk, String flags) throws IOException {

    assertThat(java(jdk, flags).agent("").main(Survivors.class, folder).run().quietly().out())
        .isEmpty();

    Expectations.check(AllocationKinds.class, load("cold"));
    Expectations.check(AllocationKinds.class, load("hot"));
    Snapshot old = load("old");
    Expectations.check(Survivors.class, old);
    String link = Survivors.Link.class.getName();
    ClassHistogram.Row links = ClassHistogram.read(folder.resolve("histogram")).get(link);
    assertThat(
            old.traces().stream().filter(t -> t.type().equals(link)).map(t -> t.size()).distinct())
        .containsExactly(links.bytes() / links.count());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {GENERATIONAL + NO_EXPLICIT, "-XX:+UnlockExperimentalVMOptions -XX:+UseEpsilonGC"})
  @Tag("long")
  void aSnapshotSaysWhereOldGarbageCannotBeCollected(String flags) throws IOException {
    java(Jdk.atLeast(25), flags)
        .agent("")
        .main(Guest.class, folder.resolve("guest"))
        .run()
        .quietly();

    Snapshot snapshot = Snapshot.load(folder.resolve("guest"));
    assertThat(snapshot.collected()).isFalse();
    assertThat(snapshot.warnings()).singleElement().asString().contains("garbage is shown as live");
  }

  static List<Arguments> matrix() {
    List<Arguments> matrix = new ArrayList<>();
    for (Jdk jdk : Jdk.ends()) {
      List<String> flags = new ArrayList<>(List.of("-XX:+UseZGC"));
      for (String collector : List.of("G1", "Parallel", "Serial", "Shenandoah")) {
        flags.add("-XX:+Use" + collector + "GC");
        flags.add("-XX:+Use" + collector + "GC" + NO_EXPLICIT);
      }
      flags.add("-XX:+UseG1GC -XX:+ExplicitGCInvokesConcurrent");
      flags.add("-XX:+UseG1GC -XX:-UseCompressedOops");
      if (jdk.version() >= 25) {
        flags.add("-XX:+UseG1GC -XX:+UseCompactObjectHeaders");
        flags.add("-XX:+UseZGC -XX:+UseCompactObjectHeaders");
        flags.add(GENERATIONAL);

      } else {
        flags.add("-XX:+UseSerialGC -XX:-UseCompressedOops -XX:-UseCompressedClassPointers");
      }
      flags.forEach(set -> matrix.add(arguments(jdk, set)));
    }
    // JDK 21 has two kinds of ZGC, and the test above takes the other.
    Jdk.matrix().stream()
        .filter(jdk -> jdk.version() == 21)
        .forEach(jdk -> matrix.add(arguments(jdk, "-XX:+UseZGC -XX:+ZGenerational")));
    return matrix;
  }

  private static Fork java(Jdk jdk, String flags) {
    assumeTrue(
        !flags.contains("Shenandoah")
            || jdk.java().args("-XX:+UseShenandoahGC", "-version").run().status() == 0,
        "this build of the JDK has no Shenandoah");
    return jdk.java().args("-Xmx256m").args((Object[]) flags.split(" ", -1));
  }

  private Snapshot load(String name) throws IOException {
    Snapshot snapshot = Snapshot.load(folder.resolve(name));
    assertThat(snapshot.warnings()).isEmpty();
    assertThat(snapshot.isExact()).isTrue();
    assertThat(snapshot.collected()).isTrue();
    return snapshot;
  }
}
