package dev.tracemalloc.internal.agent.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.internal.agent.record.CodeSites;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CacheFileTest {
  private static final CacheFile FILE =
      new CacheFile(
          new long[] {7, -1},
          List.of(
              new CodeSites.Method("a.B", "one", "B.java"),
              new CodeSites.Method("a.B", "two", "B.java"),
              new CodeSites.Method("a.C", "one", null)),
          Map.of("a.B", new CacheFile.Entry(5, true, new byte[] {1, 2, 3})));

  @Test
  void itReadsWhatItWrote() throws IOException {
    assertThat(CacheFile.parse(FILE.toBytes("key"), "key"))
        .usingRecursiveComparison()
        .isEqualTo(FILE);
  }

  @Test
  void anotherKeyAnyChangedByteAndAnyCutAreRefused() throws IOException {
    byte[] bytes = FILE.toBytes("key");

    assertThat(CacheFile.parse(bytes, "yek")).isNull();
    assertThat(CacheFile.parse(bytes, "a longer key")).isNull();
    for (int i = 0; i < bytes.length; i++) {
      byte[] changed = bytes.clone();
      changed[i] ^= 0x40;
      assertThat(CacheFile.parse(changed, "key")).isNull();
      assertThat(CacheFile.parse(Arrays.copyOf(bytes, i), "key")).isNull();
    }
  }
}
