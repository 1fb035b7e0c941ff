package dev.tracemalloc.internal.agent.pools;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class PoolClassTest {
  static class WithoutRelease {
    int maxLength;

    void init(Object chunk, int size) {
      maxLength = size;
    }
  }

  static class Complete {
    int maxLength;

    void init(Object chunk, int size) {
      maxLength = size;
    }

    void deallocate() {}
  }

  @Test
  void knowsShadedCopiesByTheEndOfTheirName() {
    assertThat(PoolClass.named("io/grpc/shaded/io/netty/buffer/PooledByteBuf"))
        .isEqualTo(PoolClass.POOLED);
    assertThat(PoolClass.named("io/netty/buffer/AbstractPooledByteBuf")).isNull();
  }

  @Test
  void hooksNoBufferWhoseReturnItCannotSee() throws IOException {
    assertThat(PoolClass.POOLED.rewrite(fileOf(Complete.class))).isNotNull();
    assertThat(PoolClass.POOLED.rewrite(fileOf(WithoutRelease.class))).isNull();
  }

  private static byte[] fileOf(Class<?> type) throws IOException {
    try (InputStream in =
        type.getResourceAsStream("PoolClassTest$" + type.getSimpleName() + ".class")) {
      return in.readAllBytes();
    }
  }
}
