package dev.tracemalloc.internal.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The format, worked out on paper. PageIT has the browser read it back. */
class PackedNumbersTest {
  @Test
  void writesTheSignAndTheLowestDigitFirst() {
    assertThat(PackedNumbers.of(new long[0])).isEqualTo("v");
    assertThat(PackedNumbers.of(new long[] {0, 1, -1, 7})).isEqualTo("vAEGc");
    assertThat(PackedNumbers.of(new long[] {8})).isEqualTo("vgB");
  }

  @Test
  void aRunOfEqualValuesOrOfEqualStepsTakesAFewLetters() {
    assertThat(PackedNumbers.of(new long[33])).isEqualTo("vBhB");
    assertThat(PackedNumbers.of(LongStream.rangeClosed(1, 33).toArray())).isEqualTo("dFhB");
  }

  @Test
  void takesNoDifferencesOfValuesThatAScriptWouldRound() {
    long[] huge = LongStream.range(Long.MAX_VALUE - 100, Long.MAX_VALUE).toArray();
    assertThat(PackedNumbers.of(huge)).startsWith("v").endsWith("f");
  }
}
