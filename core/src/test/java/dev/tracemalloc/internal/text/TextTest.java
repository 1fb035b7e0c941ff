package dev.tracemalloc.internal.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  /** Reads a table that make_answers.py wrote. */
  private static List<String[]> answers(String name) throws IOException {
    List<String> lines = Files.readAllLines(Path.of("src/test/resources", name));
    assertThat(lines).hasSizeGreaterThan(100);
    return lines.stream().map(line -> line.split("\t", -1)).toList();
  }

  @Test
  void patternsMatchAsInCPython() throws IOException {
    for (String[] answer : answers("globs.tsv")) {
      assertThat(Glob.compile(answer[0]).matches(answer[1]))
          .as("%s against %s", answer[0], answer[1])
          .isEqualTo(Boolean.parseBoolean(answer[2]));
    }
  }

  @Test
  void aPatternOfManyStarsEnds() {
    assertThat(Glob.compile("*a".repeat(200) + "b").matches("a".repeat(5000))).isFalse();
  }

  @Test
  void sizesPrintAsInCPython() throws IOException {
    for (String[] answer : answers("sizes.tsv")) {
      long size = Long.parseLong(answer[0]);
      assertThat(
              List.of(
                  Sizes.signed(size),
                  Sizes.signed(-size),
                  Sizes.average(size, Long.parseLong(answer[1]))))
          .containsExactly(answer[2], answer[3], answer[4]);
    }
  }

  @Test
  void stringsSortByCodePoint() {
    assertThat(CodePoints.compare("\uFFFD", Character.toString(0x1F600))).isNegative();
  }

  @ParameterizedTest
  @CsvSource({
    "0,0",
    "100,100",
    "7B,7",
    "512k,524288",
    "2 MB,2097152",
    "1.5GiB,1610612736",
    "1KIB,1024"
  })
  void readsSizes(String text, long bytes) {
    assertThat(Quantities.parseSize(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "k", "-1", "1x", "1.2.3", "1e9", "1,5m", "99999999999g"})
  void refusesWhatIsNoSize(String text) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Quantities.parseSize(text))
        .withMessageStartingWith("'" + text + "' is ");
  }

  @ParameterizedTest
  @CsvSource({"250ms,PT0.25S", "10s,PT10S", "3,PT3S", "1.5m,PT90S", "2H,PT2H"})
  void readsTimes(String text, Duration time) {
    assertThat(Quantities.parseDuration(text)).isEqualTo(time);
  }
}
