package dev.tracemalloc.internal.agent.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.internal.agent.record.Stores;
import dev.tracemalloc.internal.agent.record.TraceStore;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SamplerBiasTest {
  private static final int INTERVAL = 128 << 10;
  private static final int SITE = Stores.site(1);

  private final List<byte[]> kept = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"50000, 32, true", "50000, 1, false", "10000, 32, false", "200000, 32, false"})
  void itShowsInManyObjectsOfMiddleSize(int size, int mebibytes, boolean shows) {
    TraceStore store = Stores.start(1, INTERVAL);
    for (int i = 0; i < (mebibytes << 20) / size; i++) {
      kept.add(Stores.allocate(size, SITE));
    }

    assertThat(SamplerBias.showsIn(Stores.collect(store)))
        .as("%s kept", kept.size())
        .isEqualTo(shows);
  }
}
