package dev.tracemalloc.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.ProcessMemory;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotFileTest {
  private static final Path SAMPLES = Path.of("src/test/resources/snapshots");

  @TempDir Path folder;

  /** Has every field and every kind of row. */
  static Snapshot sample() {
    Traceback cut =
        Traceback.of(
            List.of(
                new Frame("App.java", 3, "App", "main"),
                new Frame("com/acme/Café.java", 41, "com.acme.Café", "<init>")),
            9);
    return Snapshot.builder()
        .add(new TraceGroup(0, "byte[]", cut, "job", false, 1040, 3, 3500, 7, 8000))
        .add(new TraceGroup(1, "", Traceback.UNKNOWN, "", false, 0, 0, 0, 2, 64))
        .add(new TraceGroup(0, "java.net.Socket", cut, "", true, 0, 2, 0, 5, 0))
        .tracebackLimit(2)
        .timestamp(Instant.parse("2026-01-02T03:04:05.123456789Z"))
        .pid(4242)
        .host("web-1")
        .jvm("OpenJDK 17")
        .command("App --size=3")
        .processMemory(new ProcessMemory(100, -1, 50))
        .metric("queue=depth", -7)
        .warning("one method was not rewritten")
        .sampleInterval(512)
        .collected(false)
        .peak(9000)
        .tracerMemory(77)
        .build();
  }

  private static void assertIsSample(Snapshot snapshot) {
    assertThat(snapshot).usingRecursiveComparison().isEqualTo(sample());
    assertThat(snapshot.groups().get(0).traceback().totalNframe()).isEqualTo(9);
  }

  @Test
  void aFileOfFormat1OpensWhole() throws IOException {
    assertIsSample(Snapshot.load(SAMPLES.resolve("format1.pb.gz")));
  }

  @Test
  void aNewerFormatAsksForANewerReader() throws IOException {
    String bytes = new String(SnapshotFile.toBytes(sample()), ISO_8859_1);
    Path file =
        Files.writeString(folder.resolve("new"), bytes.replace("format=1", "format=2"), ISO_8859_1);
    assertThatIOException()
        .isThrownBy(() -> Snapshot.load(file))
        .withMessage(
            file
                + ": the file has format 2 and this tracemalloc reads format 1; use a newer tracemalloc");
  }

  @Test
  void noPrefixOfAFileOpens() throws IOException {
    Path file = folder.resolve("cut");
    sample().dump(file);
    for (byte[] whole : List.of(Files.readAllBytes(file), SnapshotFile.toBytes(sample()))) {
      for (int length = 0; length < whole.length; length++) {
        Files.write(file, Arrays.copyOf(whole, length));
        assertThatIOException()
            .as("%d bytes", length)
            .isThrownBy(() -> Snapshot.load(file))
            .withMessageStartingWith(file + ": ");
      }
    }
  }

  @Test
  void aChangedByteIsNeverAChangedSnapshot() throws IOException {
    Path file = folder.resolve("changed");
    sample().dump(file);
    byte[] whole = Files.readAllBytes(file);
    for (int i = 0; i < whole.length; i++) {
      byte[] changed = whole.clone();
      changed[i] ^= 0x10;
      Files.write(file, changed);
      try {
        assertIsSample(Snapshot.load(file));
      } catch (IOException refused) {
        assertThat(refused).hasMessageStartingWith(file + ": ");
      }
    }
  }

  @Test
  void aGoHeapProfileOpens() throws IOException {
    Snapshot go = Snapshot.load(SAMPLES.resolve("go-heap.pb.gz"));
    Statistic first = go.statistics(GroupBy.LINENO).get(0);
    assertThat(first.key()).endsWith("main.go:15");
    assertThat(List.of(first.size(), first.count())).containsExactly(409_600L, 100L);
    assertThat(go.isExact()).isTrue();
    assertThat(go.warnings()).singleElement().asString().contains("another tool");
  }

  @Test
  void whatAProgramAddedToAPickleIsPassedOver() throws IOException {
    for (String name : List.of("attributes2.pickle", "attributes5.pickle")) {
      assertThat(Snapshot.load(SAMPLES.resolve(name)).statistics(GroupBy.LINENO))
          .map(statistic -> statistic.key() + " " + statistic.size())
          .containsExactly("a.py:3 100", "b.py:4 20");
    }
  }

  @Test
  void aCpuProfileIsRefused() {
    assertThatIOException()
        .isThrownBy(() -> Snapshot.load(SAMPLES.resolve("go-cpu.pb.gz")))
        .withMessageEndingWith("this is a pprof profile of samples, cpu, not a heap profile");
  }

  @Test
  void aMissingFileOrFolderIsNamed() {
    Path file = folder.resolve("no/such.pb.gz");
    assertThatThrownBy(() -> Snapshot.load(file))
        .isInstanceOf(NoSuchFileException.class)
        .hasMessage(file + ": no such file");
    assertThatIOException()
        .isThrownBy(() -> sample().dump(file))
        .withMessage(file + ": its folder does not exist");
  }

  @Test
  void aFailedWriteKeepsTheOldFileAndLeavesNothingElse() throws IOException {
    Path file = Files.writeString(folder.resolve("a.pb.gz"), "old");
    AtomicFile.Content failing =
        out -> {
          out.write(1);
          assertThat(folder.toFile().list())
              .hasSize(2)
              .filteredOn(name -> name.endsWith(".pb.gz"))
              .hasSize(1);
          throw new IOException("No space left on device");
        };
    assertThatIOException()
        .isThrownBy(() -> AtomicFile.write(file, failing))
        .withMessage(file + ": No space left on device");
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a.pb.gz");
  }

  @Test
  void replacingAFileKeepsItsLinkAndItsPermissions() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    sample().dump(link);
    assertThat(link).isSymbolicLink();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertIsSample(Snapshot.load(file));
  }

  @Test
  void anInterruptedThreadCanDump() throws IOException {
    Thread.currentThread().interrupt();
    try {
      sample().dump(folder.resolve("a"));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertIsSample(Snapshot.load(folder.resolve("a")));
  }

  @Test
  void aRecordMayBeLongerThanTheBuffer() {
    String command = "0123456789".repeat(30_000);
    byte[] bytes = SnapshotFile.toBytes(Snapshot.builder().command(command).build());
    assertThat(SnapshotFile.fromBytes(bytes).command()).isEqualTo(command);
  }
}
