package dev.tracemalloc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.internal.facts.Account;
import dev.tracemalloc.internal.facts.Account.Part;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AccountTest {
  @Test
  void comesBackFromASnapshotsFacts() {
    Snapshot.Builder snapshot = Snapshot.builder();
    assertThat(Account.of(snapshot.build())).isEmpty();
    new Account(100, Map.of(Part.HEAP, 60L, Part.CODE, 10L), 500, true, 7).writeTo(snapshot);

    Account read = Account.of(snapshot.build()).orElseThrow();
    assertThat(read.parts()).containsEntry(Part.HEAP, 60L).containsEntry(Part.REST, 30L);
    assertThat(read).extracting("limit", "tracked", "threadCount").containsExactly(500L, true, 7L);
  }

  @Test
  void untouchedBlocksNeitherBreakTheSumNorHideTheRest() {
    Account account = new Account(100, Map.of(Part.HEAP, 60L, Part.NATIVE, 900L), -1, false, 1);

    assertThat(account.parts()).containsEntry(Part.NATIVE, 40L).containsEntry(Part.REST, 0L);
    assertThat(account.unexplained()).isEqualTo(-860);
  }
}
