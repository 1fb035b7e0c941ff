package dev.tracemalloc.internal.agent.classes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MetaspaceTest {
  private static final String STATISTICS =
      """
      ClassLoader Parent CLD* Classes ChunkSz BlockSz Type
      0x01  0x00  0x0a      2    100     90  a.Loader
      0x01  0x00  0x0b      2    300     90  a.Loader
                            5     50     40   + hidden classes
      0x01  0x00  0x0c    900   9550     90  a.Loader
      Total = 3           909  10000    310
      """;

  @Test
  void givesALoaderTheMeanOfThoseLikeIt() {
    Metaspace metaspace = Metaspace.parse(STATISTICS, 11_000);

    assertThat(metaspace.ofLoader("a.Loader", 1)).hasValue(200);
    assertThat(metaspace.ofLoader("a.Loader", 850)).hasValue(9550);
    assertThat(metaspace.ofLoader("a.Loader", 3)).isEmpty();
    assertThat(metaspace.ofLoader("b.Loader", 2)).isEmpty();
  }

  @Test
  void noticesSizesInWords() {
    assertThat(Metaspace.parse(STATISTICS, 75_000).ofLoader("a.Loader", 2)).hasValue(1600);
  }
}
