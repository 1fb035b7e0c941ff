package dev.tracemalloc.internal.file;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HashedListTest {
  @Test
  void findsEachItemAfterGrowingAndAmongEqualHashes() {
    HashedList<Integer> list = new HashedList<>();
    for (int i = 0; i < 5000; i++) {
      list.add(HashedList.mix(0, i / 3), i);
    }

    for (int i = 0; i < 5000; i++) {
      assertThat(list.find(HashedList.mix(0, i / 3), Integer.valueOf(i)::equals)).isEqualTo(i);
    }
    assertThat(list.find(HashedList.mix(0, 1), item -> item == 7)).isEqualTo(HashedList.ABSENT);
    assertThat(list.items()).hasSize(5000).isSorted();
  }
}
