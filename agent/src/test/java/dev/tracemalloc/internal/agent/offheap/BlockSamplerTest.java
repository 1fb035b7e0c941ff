package dev.tracemalloc.internal.agent.offheap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class BlockSamplerTest {
  private static final long SECOND = 1_000_000_000;

  private final AtomicLong now = new AtomicLong();
  private final BlockSampler sampler = new BlockSampler(512 << 10, now::get);

  private record Result(long samples, long estimate) {}

  @Test
  void takesABurstAndASlowStreamInFull() {
    assertThat(offer(sampler, 2000, 0)).isEqualTo(new Result(2000, 2000));
    assertThat(offer(sampler, 5000, SECOND / 50)).isEqualTo(new Result(5000, 5000));
  }

  @Test
  void takesAllWhileTheHeapIsExact() {
    assertThat(offer(new BlockSampler(0, now::get), 50_000, 0).samples()).isEqualTo(50_000);
  }

  @Test
  void thinsAFastStreamWithoutBias() {
    Result minutes = offer(sampler, 3_000_000, SECOND / 20_000);

    assertThat(minutes.samples()).isLessThan(30_000);
    // Some ten standard deviations.
    assertThat(minutes.estimate()).isCloseTo(3_000_000, withinPercentage(12));
    assertThat(sampler.weigh(1 << 20)).as("another range of sizes").isOne();
  }

  @Test
  void recoversAfterARest() {
    var unused = offer(sampler, 1_000_000, 0);
    now.addAndGet(120 * SECOND);
    sampler.relax();

    assertThat(offer(sampler, 1000, 0).samples()).isEqualTo(1000);
  }

  private Result offer(BlockSampler to, int blocks, long gap) {
    long samples = 0;
    long estimate = 0;
    for (int i = 0; i < blocks; i++, now.addAndGet(gap)) {
      int weight = to.weigh(256);
      samples += Integer.signum(weight);
      estimate += weight;
    }
    return new Result(samples, estimate);
  }
}
