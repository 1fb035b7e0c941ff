package dev.tracemalloc.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.graph.records.DumpBytes;
import dev.tracemalloc.internal.graph.records.Progress;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The forms that a dump comes in, and files that are broken. */
class DumpFileTest extends HandBuilt {
  private static final int END_RECORD = 9;

  private byte[] dump;

  @BeforeEach
  void build() {
    long items = heap.listOf(5, () -> wrap("app.Item", "data", heap.bytes(30)));
    heap.keep(
        "ITEMS",
        heap.array(items, heap.instance(heap.jdk("java.lang.ref.SoftReference"), heap.bytes(9))));
    heap.thread(0, new TinyDump.Call(heap.type("app.Main"), "main", items));
    dump = heap.toBytes(Long.BYTES);
  }

  @Test
  void readsManyGzipMembers() throws IOException {
    assertThat(read(gzip(dump)).holders()).isEqualTo(read(dump).holders());
  }

  @Test
  void readsTheDumpOfA32BitJvm() throws IOException {
    assertThat(read(heap.toBytes(Integer.BYTES)).totalCount()).isEqualTo(read(dump).totalCount());
  }

  @Test
  void readsPastFourGibibytes() throws IOException {
    int length = Integer.MAX_VALUE - 2;
    Path file = folder.resolve("sparse.hprof");
    try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
      out.write(dump, 0, 31);
      for (long id : new long[] {1L << 40, 1L << 41}) {
        out.write(
            ByteBuffer.allocate(27)
                .put((byte) 0x1C)
                .putInt(0)
                .putInt(18 + length)
                .put((byte) 0x23)
                .putLong(id)
                .putInt(0)
                .putInt(length)
                .put((byte) 8)
                .array());
        out.seek(out.getFilePointer() + length);
      }
      out.write(dump, 31, dump.length - 31);
    }

    assertThat(HeapDump.read(file).totalSize() - read(dump).totalSize())
        .isEqualTo(2 * ((1L << 31) + 16));
  }

  @Test
  void aDumpThatIsCutAnywhereEndsEarly() throws IOException {
    for (byte[] whole : List.of(dump, gzip(dump))) {
      for (int length = whole == dump ? 12 : 120;
          length < whole.length;
          length += length < whole.length - 2 * END_RECORD ? 7 : 1) {
        byte[] cut = Arrays.copyOf(whole, length);
        assertThatThrownBy(() -> read(cut))
            .as("%d bytes", length)
            .hasMessageContaining("ends early");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "JAVA PROFILE 1.0.3, Android",
    "..portable heap dump, OpenJ9",
    "// Version: JRE 17 Linux amd64-64, OpenJ9"
  })
  void namesOtherVirtualMachines(String start, String machine) throws IOException {
    Path file = Files.writeString(folder.resolve("foreign"), start + " ".repeat(50));

    assertThat(HeapDump.isDump(file)).isTrue();
    assertThatThrownBy(() -> HeapDump.read(file))
        .hasMessageStartingWith(file + ": this is an " + machine);
  }

  @Test
  void unpackingLeavesNoFileAndNamesAFolderThatFails() throws IOException {
    Path file = Files.write(folder.resolve("dump.gz"), gzip(dump));
    Path temporary = Files.createDirectory(folder.resolve("temporary"));
    Progress progress = new Progress(done -> {});

    assertThat(DumpBytes.open(file, temporary, progress).length()).isEqualTo(dump.length);
    assertThat(temporary).isEmptyDirectory();
    assertThatThrownBy(() -> DumpBytes.open(file, temporary.resolve("missing"), progress))
        .hasMessageContainingAll("missing", "java.io.tmpdir");
  }

  @Test
  void progressOnlyRises() throws IOException {
    List<Double> seen = new ArrayList<>();
    HeapDump.read(Files.write(folder.resolve("dump.gz"), gzip(dump)), seen::add);

    assertThat(seen).isSorted().hasSizeGreaterThan(20).allMatch(done -> done >= 0 && done <= 1);
    assertThat(seen.get(seen.size() - 1)).isGreaterThan(0.99);
  }

  @Test
  @Timeout(600)
  void damageGivesASnapshotOrOneLine() {
    Random random = new Random(1);
    int rounds = Integer.getInteger("fuzz.rounds", 1500);
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      try {
        Snapshot snapshot = read(damaged(random));
        assertThat(snapshot.holders().stream().mapToLong(Holder::size).sum())
            .isEqualTo(snapshot.totalSize());
      } catch (IOException e) {
        assertThat(e.getMessage())
            .doesNotContain("\n", "-Xmx")
            .containsPattern("corrupt|early|this is");
        refused++;
      }
    }
    assertThat(refused).isBetween(rounds / 10, rounds * 9 / 10);
  }

  /** Changes bytes, or copies eight of them, which most often makes one address into another. */
  private byte[] damaged(Random random) {
    byte[] bytes = dump.clone();
    for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
      int at = random.nextInt(bytes.length - 8);
      switch (random.nextInt(4)) {
        case 0 -> bytes[at] = (byte) random.nextInt();
        case 1 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 2 -> bytes[at] += (byte) (8 * (random.nextInt(9) - 4));
        default -> System.arraycopy(dump, random.nextInt(bytes.length - 8), bytes, at, 8);
      }
    }
    return bytes;
  }

  // Each has a file of its own, since Windows lets no mapped file be replaced.
  private Snapshot read(byte[] bytes) throws IOException {
    return HeapDump.read(Files.write(Files.createTempFile(folder, "", ".hprof"), bytes));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (int start = 0; start < bytes.length; start += 1000) {
      try (OutputStream member = new GZIPOutputStream(packed)) {
        member.write(bytes, start, Math.min(1000, bytes.length - start));
      }
    }
    return packed.toByteArray();
  }
}
