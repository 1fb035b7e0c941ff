package dev.tracemalloc.it.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.internal.text.Sizes;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import programs.analysis.Recorded;

/** Files that async-profiler writes during the test, against the totals of its own converter. */
@EnabledOnOs(
    value = OS.LINUX,
    architectures = {"amd64", "aarch64"})
class AsyncProfilerIT {
  private static final String PROGRAM = Recorded.class.getName();

  @TempDir static Path folder;
  private static Path library;

  @BeforeAll
  static void unpack() throws IOException {
    String platform = System.getProperty("os.arch").equals("amd64") ? "linux-x64" : "linux-arm64";
    try (FileSystem jar = FileSystems.newFileSystem(Project.library("async-profiler"))) {
      library = Files.copy(jar.getPath(platform, "libasyncProfiler.so"), folder.resolve("lib.so"));
    }
  }

  private static Path record(String name, String events) {
    Path file = folder.resolve(name + ".jfr");
    Jdk.oldest()
        .briefJava()
        .args("-XX:+UseSerialGC", "-agentpath:" + library + "=start," + events + ",file=" + file)
        .main(Recorded.class)
        .run()
        .succeeded();
    return file;
  }

  private static Path convert(Path recording, String format, String... flags) {
    Path file = Path.of(recording + String.join("", flags) + "." + format);
    Jdk.oldest()
        .briefJava()
        .args("-jar", Project.library("jfr-converter"), "-o", format)
        .args((Object[]) flags)
        .args(recording, file)
        .run()
        .succeeded();
    return file;
  }

  private static long sum(Path collapsed, String frame) throws IOException {
    return Files.readAllLines(collapsed).stream()
        .filter(line -> line.contains(frame))
        .mapToLong(line -> Long.parseLong(line.substring(line.lastIndexOf(' ') + 1)))
        .sum();
  }

  private static Statistic method(Snapshot snapshot, String name) {
    return snapshot.statistics(GroupBy.METHOD).stream()
        .filter(statistic -> statistic.key().equals(PROGRAM + "." + name))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void allocationsAndLiveObjects() throws IOException {
    Path file = record("live", "alloc=64k,live");
    Snapshot recording = Snapshot.load(file);
    Path own = convert(file, "collapsed", "--alloc", "--total");
    Snapshot profile = Snapshot.load(convert(file, "pb.gz", "--alloc", "--total"));
    for (Snapshot allocated : List.of(recording.allocated(), profile.allocated(), profile)) {
      assertThat(allocated.totalSize()).isEqualTo(sum(own, ""));
      assertThat(method(allocated, "leak").size()).isEqualTo(sum(own, "Recorded.leak"));
      assertThat(method(allocated, "litter").mainType()).isEqualTo("int[]");
    }
    assertThat(profile.statistics(GroupBy.LINENO).get(0).key())
        .isEqualTo(recording.allocated().statistics(GroupBy.LINENO).get(0).key())
        .startsWith("programs/analysis/Recorded.java:");

    long kept = (long) Recorded.ROUNDS * Recorded.SESSIONS_PER_ROUND * Recorded.CART_BYTES;
    assertThat(recording.statistics(GroupBy.METHOD).get(0).key()).isEqualTo(PROGRAM + ".leak");
    assertThat(method(recording, "leak").size()).isCloseTo(kept, withinPercentage(50));
    long unscaled = sum(convert(file, "collapsed", "--live", "--total"), "");
    assertThat(recording.warnings().get(0)).endsWith("reports as " + Sizes.format(unscaled));
  }

  @Test
  void nativeMemory() throws IOException {
    Path file = record("native", "nativemem");
    Snapshot recording = Snapshot.load(file);
    Snapshot profile = Snapshot.load(convert(file, "pprof", "--nativemem", "--total"));
    long buffers = (long) Recorded.ROUNDS * Recorded.BUFFER_BYTES;
    assertThat(recording.allocated().totalSize()).isEqualTo(profile.totalSize());
    assertThat(method(recording, "buffer").size()).isCloseTo(buffers, withinPercentage(10));
    assertThat(method(profile, "buffer").size())
        .isEqualTo(method(recording.allocated(), "buffer").size());
    assertThat(recording.totalSize()).isLessThan(profile.totalSize());
    assertThat(recording.groups()).allMatch(row -> row.domain() == 1);
  }

  @Tag("long")
  @Test
  void aRecordingOfTheProcessorIsRefused() {
    Path file = record("cpu", "event=itimer");
    assertThatIOException()
        .isThrownBy(() -> Snapshot.load(file))
        .withMessageContaining("has no memory events");
  }
}
