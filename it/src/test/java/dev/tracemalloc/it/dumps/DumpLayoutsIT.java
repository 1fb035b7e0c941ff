package dev.tracemalloc.it.dumps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tracemalloc.it.support.Jdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Sizes and keys under each collector and object layout, and on each JDK. */
@Tag("long")
class DumpLayoutsIT {
  private static final int LINKS = 1_500_000;
  private static final int LONG_LIST = 5_000_000;

  @TempDir Path folder;

  static Stream<Arguments> jvms() {
    List<Arguments> jvms = new ArrayList<>();
    Jdk.all().forEach(jdk -> jvms.add(Arguments.of(jdk, "-XX:+UseG1GC")));
    Jdk newest = Jdk.all().get(Jdk.all().size() - 1);
    for (String collector : List.of("Serial", "Parallel", "Z", "Shenandoah")) {
      jvms.add(Arguments.of(newest, "-XX:+Use" + collector + "GC"));
    }
    for (String layout :
        List.of(
            "-XX:-UseCompressedOops",
            "-XX:-UseCompressedClassPointers",
            "-XX:ObjectAlignmentInBytes=32")) {
      jvms.add(Arguments.of(Jdk.oldest(), layout));
    }
    if (newest.version() >= 25) {
      jvms.add(Arguments.of(newest, "-XX:+UseCompactObjectHeaders"));
    }
    return jvms.stream();
  }

  @ParameterizedTest
  @MethodSource("jvms")
  void theHoldersAreTheSameAndAddUpToTheClassHistogram(Jdk jdk, String flag) throws IOException {
    Dumped dumped =
        Dumped.of(
            jdk.java().args(flag),
            jdk.equals(Jdk.oldest()) && flag.contains("G1") ? LONG_LIST : LINKS,
            folder.resolve("heap.hprof"));

    List<String> expected = new ArrayList<>(Dumped.KEYS);
    if (flag.contains("Shenandoah")) {
      // It clears soft references whenever a collection is asked for.
      expected.remove(Dumped.STATIC + "PAGES");
    }
    if (jdk.version() >= 21) {
      // The dumps of JDK 21 lack the frames of virtual threads.
      expected.add(
          "stacks of virtual threads"
              + (jdk.version() == 21 ? "" : " in programs.dumps.Holdings.handle"));
    }
    assertThat(dumped.largeKeys()).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(dumped.sumOfHolders()).isCloseTo(dumped.live(), withinPercentage(0.5));
  }
}
