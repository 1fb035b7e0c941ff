package dev.tracemalloc.it.outside;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tracemalloc.DomainFilter;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceRow.Kind;
import dev.tracemalloc.internal.facts.Account;
import dev.tracemalloc.internal.facts.Account.Part;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import programs.outside.UsesZlib;

/** Each step of the program grows the process by some 40 MB, which must land in the right part. */
@EnabledOnOs(OS.LINUX)
class AccountIT {
  private static final long STEP = 40_000_000;
  private static final long SLACK = STEP / 5;

  @TempDir Path folder;

  @OnEachJdk
  void tellsZlibAndTheHeapFromMallocThatIsNotTraced(Jdk jdk) throws IOException {
    check(jdk.briefJava().args("-XX:+UseG1GC", "-XX:NativeMemoryTracking=summary"), true);

    assertThat(jdk.tracemalloc("info", folder.resolve("after")).run().quietly().out())
        .contains("Threads:", "Resident:", "  traced native:", "  the rest:", "Most left to GC:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Serial", "Parallel", "Z"})
  @Tag("long")
  void doesSoWithoutTrackingOnOtherCollectors(String collector) throws IOException {
    check(Jdk.atLeast(25).briefJava().args("-XX:+Use" + collector + "GC"), false);
  }

  private void check(Fork java, boolean tracked) throws IOException {
    java.agent("frames=1").main(UsesZlib.class, folder).run().quietly();

    Snapshot after = load("after");
    assertThat(Lines.counted(UsesZlib.class, after.filterTraces(DomainFilter.include(1))))
        .isEqualTo(Lines.expected(UsesZlib.class, "zlib:"));
    assertThat(Lines.counted(UsesZlib.class, after.only(Kind.AWAITING_COLLECTION)))
        .isEqualTo(Lines.expected(UsesZlib.class, "waits:"));
    checkZlib("zlib: 150", "before", "deflaters");
    checkZlib("zlib: 1000", "deflaters", "inflaters");

    assertThat(account("inflaters").unexplained())
        .isCloseTo(account("before").unexplained(), within(2 * SLACK));
    assertThat(account("unseen").unexplained() - account("inflaters").unexplained())
        .isCloseTo(STEP, within(SLACK));
    assertThat(account("heap").unexplained())
        .isCloseTo(account("unseen").unexplained(), within(SLACK));
    assertThat(account("heap").parts().get(Part.HEAP)).isGreaterThan(STEP);

    Account last = account("after");
    assertThat(last.tracked()).isEqualTo(tracked);
    assertThat(last.parts().get(Part.CLASSES))
        .isCloseTo(after.metrics().get("metaspace"), withinPercentage(10));
    assertThat(last.parts().get(Part.CODE)).isPositive();
  }

  private void checkZlib(String comment, String from, String to) throws IOException {
    Snapshot blocks =
        Lines.at(UsesZlib.class, comment, load(to).filterTraces(DomainFilter.include(1)));
    assertThat(blocks.totalSize()).isCloseTo(outsideHeap(to) - outsideHeap(from), within(SLACK));
  }

  /** Memory that the JVM has just freed is used again before the process grows. */
  private long outsideHeap(String name) throws IOException {
    Account account = account(name);
    return account.resident()
        - Stream.of(Part.HEAP, Part.JVM, Part.FREED).mapToLong(account.measured()::get).sum();
  }

  private Account account(String name) throws IOException {
    return Account.of(load(name)).orElseThrow();
  }

  private Snapshot load(String name) throws IOException {
    return Snapshot.load(folder.resolve(name));
  }
}
