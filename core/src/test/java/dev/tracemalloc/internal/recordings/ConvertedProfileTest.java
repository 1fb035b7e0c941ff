package dev.tracemalloc.internal.recordings;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Frame;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConvertedProfileTest {
  private static TraceGroup row(String kind, String unit, Frame... oldestFirst) {
    Traceback stack = Traceback.of(List.of(oldestFirst), 0);
    return ConvertedProfile.of(kind, unit).orElseThrow().row(stack, 40).group();
  }

  private static Frame frame(String owner, String name, int line) {
    return new Frame("", line, owner, name);
  }

  @Test
  void theJdkAndLambdasLeaveTheStackAndTheLastFrameIsTheType() {
    TraceGroup row =
        row(
            "allocations",
            "bytes",
            frame("javax/servlet/Filter", "run", 3),
            frame("a/B$$Lambda$1.0x01", "run", 0),
            frame("a/B$C", "put", 7),
            frame("javax/crypto/Cipher", "init", 9),
            frame("java.util", "HashMap$Node", 0));
    assertThat(row.traceback().format())
        .containsExactly(
            "  File \"javax/servlet/Filter.java\", line 3", "  File \"a/B.java\", line 7");
    assertThat(row.type()).isEqualTo("java.util.HashMap$Node");
    assertThat(List.of(row.size(), row.count())).containsExactly(40L, 0L);
  }

  @Test
  void aBlockIsNamedAfterTheFunctionThatCalledMalloc() {
    Frame hook = frame("", "malloc_hook", 0);
    Frame inflate = frame("inflate.part", "0", 0);
    TraceGroup row =
        row("malloc", "count", frame("java/util/zip/Inflater", "init", 0), inflate, hook);
    assertThat(row.type()).isEqualTo("inflate.part.0");
    assertThat(row.traceback().toString()).isEqualTo("java/util/zip/Inflater.java:0");
    assertThat(List.of(row.size(), row.count())).containsExactly(0L, 40L);
    assertThat(row("malloc", "bytes", inflate, hook).traceback().mostRecent().methodName())
        .isEqualTo("inflate.part.0");
  }

  @ParameterizedTest
  @CsvSource({"[B,byte[]", "[[J,long[][]", "[Ljava/lang/String;,java.lang.String[]", "B,B"})
  void aTypeIsNamedAsInJava(String recorded, String name) {
    assertThat(JavaNames.typeName(recorded)).isEqualTo(name);
  }
}
