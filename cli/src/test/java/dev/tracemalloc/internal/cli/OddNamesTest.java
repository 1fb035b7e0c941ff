package dev.tracemalloc.internal.cli;

import static dev.tracemalloc.internal.cli.Snapshots.row;
import static dev.tracemalloc.internal.cli.Snapshots.save;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OddNamesTest {
  private static final String STEERING = "\033]0;x\007\r" + (char) 0x9B + (char) 0x202E;
  private static final String ODD = "=a\"b,c;d\n日本語" + STEERING;

  @TempDir Path folder;

  private Path named(String name) throws IOException {
    Frame frame = new Frame(name, 1, name, name);
    return save(
        Snapshot.builder()
            .tracebackLimit(2)
            .host(name)
            .metric(name, 1)
            .warning(name)
            .add(row(name, 8, 1, frame, frame)),
        folder.resolve("odd"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "info",
        "top --no-color --group-by=traceback",
        "top --format=plain",
        "top --format=csv",
        "top --format=json"
      })
  void nothingSteersTheTerminal(String command) throws IOException {
    Cli run = Cli.run((Object[]) (command + " " + named(ODD)).split(" ", -1));
    assertThat(run.out()).contains("日本語");
    assertThat((run.out() + run.err()).chars().filter(c -> c < ' ' || c == 0x9B || c == 0x202E))
        .containsOnly((int) '\n');
  }

  @Test
  void jsonKeepsEveryCharacter() throws IOException {
    JsonObject json = Cli.run("--format=json", "--group-by=type", named(ODD)).json();
    assertThat(json.getAsJsonArray("statistics").get(0).getAsJsonObject().get("key").getAsString())
        .isEqualTo(ODD);
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+a", "-a", "@a", " =a", "a\"b,c;d\ne", "日本語"})
  void aCsvCellIsTheNameAndNeverAFormula(String name) throws IOException {
    String csv = Cli.run("--format=csv", "--group-by=type", named(name)).out();
    List<CSVRecord> records = CSVParser.parse(csv, CSVFormat.RFC4180).getRecords();
    assertThat(records).hasSize(2);
    assertThat(records.get(1).toList())
        .startsWith(Character.isLetter(name.charAt(0)) ? name : "'" + name, "8", "1");
  }

  @Test
  void aCollapsedStackKeepsItsShape() throws IOException {
    Path out = folder.resolve("folded");
    Cli.run("export", "--format=collapsed", "-o", out, named(ODD));
    assertThat(Files.readAllLines(out))
        .singleElement()
        .asString()
        .endsWith(" 8")
        .containsOnlyOnce(";")
        .doesNotContain("\033");
  }

  @Test
  void wideCharactersKeepTheColumnsInLine() throws IOException {
    assertThat(Cli.run("--no-color", "--group-by=type", "-CA", named("日本語")).quietly())
        .contains("1  日本語   8 B", "   Total    8 B");
  }

  @Test
  void anErrorAboutAnOddFileNameIsOneLine() {
    assertThat(Cli.run("top", "a\nb\033").error())
        .isEqualTo("tracemalloc: a\\nb\\u001b: no such file");
  }
}
