package dev.tracemalloc.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holders, ages, own frames, kinds, facts and names, through a file and to other readers. */
class RowDataTest {
  private static final Frame OWN = new Frame("a/Shop.java", 7, "a.Shop", "buy");

  @TempDir Path folder;

  private static TraceRow row(Frame frame) {
    Traceback cut = Traceback.of(List.of(frame), 5).withOwnFrame(OWN);
    return new TraceRow(new TraceGroup(0, "byte[]", cut, "", false, 8, 2, 16, 3, 24));
  }

  private static Snapshot rich() {
    TraceRow row = row(new Frame("b/List.java", 1, "b.List", "<init>"));
    Snapshot.Builder snapshot =
        Snapshot.builder()
            .addRow(row.withAge(0).withHolder("static a.Shop.é=1"))
            .addRow(row.withAge(90_000))
            .holders(List.of(new Holder("k=\t", List.of("", "a\nb"), "c", 9, 2, -1, List.of("x"))))
            .fact("name", "a=b");
    for (TraceRow.Kind kind : TraceRow.Kind.values()) {
      snapshot.addRow(row.withKind(kind));
    }
    return snapshot.build();
  }

  private Path dump(Snapshot snapshot) throws IOException {
    snapshot.dump(folder.resolve("a"));
    return folder.resolve("a");
  }

  private List<Snapshot> copies(Snapshot snapshot) throws IOException {
    return List.of(
        Snapshot.load(dump(snapshot)),
        SnapshotFile.read(dump(snapshot), RowDetail.SUMS, bytes -> {}),
        SnapshotFile.fromBytes(SnapshotFile.toBytes(snapshot)));
  }

  @Test
  void allThatARowKnowsComesBack() throws IOException {
    for (Snapshot copy : copies(rich())) {
      assertThat(copy).usingRecursiveComparison().isEqualTo(rich());
      assertThat(copy.rows()).allMatch(r -> r.group().traceback().ownFrame().get().equals(OWN));
    }
  }

  @Test
  void anyClassAndMethodComeBack() throws IOException {
    for (String type : List.of("", "A", "a.B")) {
      for (String method : List.of("", "m", "m.cold", ".m")) {
        Frame frame = new Frame("f.c", 1, type, method);
        for (Snapshot copy : copies(Snapshot.builder().addRow(row(frame)).build())) {
          assertThat(copy.groups().get(0).traceback().mostRecent()).isEqualTo(frame);
        }
      }
    }
  }

  @Test
  void aViewerSeesTheClassAndTheFirstApiSeesTheMethod() throws IOException {
    assertThat(systemNames(unpacked())).containsExactly("b.List.<init>", "a.Shop.buy");
    assertThat(systemNames(SnapshotFile.toBytes(rich()))).containsExactly("<init>", "buy");
  }

  @Test
  void aReaderThatKnowsNoKindsSumsOnlyMemory() throws IOException {
    long live = 0;
    for (MessageReader sample : records(unpacked(), Pprof.SAMPLE)) {
      MessageReader.Numbers values = new MessageReader.Numbers();
      while (sample.next()) {
        if (sample.field() == Pprof.SAMPLE_VALUES) {
          sample.addTo(values);
        }
      }
      live += values.get(3);
    }
    assertThat(live).isEqualTo(3 * 16);
  }

  private byte[] unpacked() throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(dump(rich())))) {
      return in.readAllBytes();
    }
  }

  private static List<String> systemNames(byte[] profile) throws IOException {
    List<String> strings = new ArrayList<>();
    ByteInput in = new ByteInput(new ByteArrayInputStream(profile));
    while (in.hasMore()) {
      long tag = in.varint();
      long value = in.varint();
      byte[] content = in.bytes((tag & 7) == 2 ? value : 0);
      if (tag >>> 3 == Pprof.STRING) {
        strings.add(new String(content, UTF_8));
      }
    }
    List<String> names = new ArrayList<>();
    for (MessageReader function : records(profile, Pprof.FUNCTION)) {
      long[] fields = function.numbers(Pprof.FUNCTION_FILENAME);
      names.add(strings.get((int) fields[Pprof.FUNCTION_SYSTEM_NAME]));
    }
    return names;
  }

  private static List<MessageReader> records(byte[] profile, int field) throws IOException {
    List<MessageReader> records = new ArrayList<>();
    MessageReader reader = new MessageReader(profile);
    while (reader.next()) {
      if (reader.field() == field) {
        records.add(reader.message());
      }
    }
    return records;
  }
}
