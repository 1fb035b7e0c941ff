package dev.tracemalloc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class SnapshotTest {
  private static final Frame MAIN = new Frame("App.java", 3, "App", "main");
  private static final Frame PUT = new Frame("com/acme/Cache.java", 41, "com.acme.Cache", "put");
  private static final Frame LAMBDA =
      new Frame("com/acme/Cache.java", 41, "com.acme.Cache", "lambda$put$0");

  private static Traceback stack(Frame... frames) {
    return Traceback.of(List.of(frames), frames.length);
  }

  private static TraceGroup row(int domain, String type, long size, long count, Frame... frames) {
    return new TraceGroup(
        domain, type, stack(frames), "", false, size, count, size * count, count, size * count);
  }

  private static Snapshot of(TraceGroup... rows) {
    Snapshot.Builder builder = Snapshot.builder().tracebackLimit(5);
    List.of(rows).forEach(builder::add);
    return builder.build();
  }

  private static List<String> text(List<?> statistics) {
    return statistics.stream().map(Object::toString).toList();
  }

  @Test
  void aFilterTellsWhatItWasMadeFrom() {
    Filter plain = Filter.exclude("a/*");
    Filter narrow = plain.lineno(7).allFrames().domain(1);
    assertThat(List.of(plain.lineno(), plain.domain())).containsOnly(OptionalInt.empty());
    assertThat(narrow.lineno()).hasValue(7);
    assertThat(narrow.domain()).hasValue(1);
    assertThat(List.of(plain.isAllFrames(), narrow.isAllFrames())).containsExactly(false, true);
  }

  @Test
  void methodsOnOneLineAreOneSite() {
    Snapshot both = of(row(0, "byte[]", 100, 1, MAIN, PUT), row(0, "int[]", 60, 2, MAIN, LAMBDA));
    assertThat(text(both.statistics(GroupBy.LINENO)))
        .containsExactly("com/acme/Cache.java:41: size=220 B, count=3, average=73 B");
    assertThat(both.statistics(GroupBy.TRACEBACK))
        .extracting(Statistic::key, Statistic::size, Statistic::mainType)
        .containsExactly(tuple("com/acme/Cache.java:41", 220L, "int[]"));
    assertThat(of(row(0, "", 8, 1, PUT)).compareTo(of(row(0, "", 8, 1, LAMBDA)), GroupBy.TRACEBACK))
        .extracting(StatisticDiff::sizeDiff)
        .containsExactly(0L);
  }

  @Test
  void eachGroupingHasItsKeys() {
    Snapshot snapshot =
        of(
            row(0, "byte[]", 100, 1, PUT),
            row(0, "byte[]", 50, 1, LAMBDA),
            new TraceGroup(0, "App", stack(MAIN), "job", false, 10, 1, 10, 1, 10));
    assertThat(snapshot.statistics(GroupBy.FILENAME))
        .extracting(Statistic::key)
        .containsExactly("com/acme/Cache.java", "App.java");
    assertThat(snapshot.statistics(GroupBy.METHOD))
        .extracting(Statistic::key)
        .containsExactly("com.acme.Cache.put", "com.acme.Cache.lambda$put$0", "App.main");
    assertThat(snapshot.statistics(GroupBy.PACKAGE))
        .extracting(Statistic::key)
        .containsExactly("com.acme", "<default>");
    assertThat(snapshot.statistics(GroupBy.LABEL))
        .extracting(Statistic::key)
        .containsExactly("<no label>", "job");
    assertThat(text(snapshot.statistics(GroupBy.TYPE)))
        .containsExactly(
            "byte[]: size=150 B, count=2, average=75 B", "App: size=10 B, count=1, average=10 B");
  }

  @Test
  void recursionCountsPerFrameOrOnce() {
    Snapshot snapshot = of(row(0, "", 10, 1, MAIN, PUT, LAMBDA, PUT));
    assertThat(snapshot.statistics(GroupBy.LINENO, true))
        .extracting(Statistic::size)
        .containsExactly(30L, 10L);
    assertThat(snapshot.statistics(GroupBy.LINENO, Counting.INCLUSIVE))
        .extracting(Statistic::size)
        .containsExactly(10L, 10L);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> snapshot.statistics(GroupBy.TRACEBACK, true));
  }

  @Test
  void freedRowsAndResourcesShowOnlyInTheirViews() {
    Snapshot snapshot =
        of(
            row(0, "live", 10, 2, PUT),
            new TraceGroup(0, "freed", stack(MAIN), "", false, 0, 0, 0, 5, 500),
            new TraceGroup(0, "socket", stack(MAIN), "", true, 0, 3, 0, 4, 0));
    assertThat(snapshot.statistics(GroupBy.TYPE))
        .extracting(Statistic::key)
        .containsExactly("live");
    assertThat(snapshot.traces())
        .containsExactly(
            new Trace(0, 10, "live", stack(PUT), ""), new Trace(0, 10, "live", stack(PUT), ""));
    assertThat(snapshot.totalCount()).isEqualTo(2);
    assertThat(snapshot.allocated().statistics(GroupBy.TYPE))
        .extracting(Statistic::key, Statistic::size)
        .containsExactly(tuple("freed", 500L), tuple("live", 20L));
    assertThat(snapshot.resources().statistics(GroupBy.TYPE))
        .extracting(Statistic::key, Statistic::count)
        .containsExactly(tuple("socket", 3L));
  }

  @Test
  void aFilterWithADomainLeavesOtherDomainsAlone() {
    Snapshot snapshot = of(row(0, "", 1, 1, PUT), row(1, "", 2, 1, PUT), row(1, "", 4, 1, MAIN));
    assertThat(snapshot.filterTraces(Filter.exclude("*/Cache.java").domain(1)).totalSize())
        .isEqualTo(5);
    assertThat(snapshot.filterTraces(Filter.include("*/Cache.java").domain(1)).totalSize())
        .isEqualTo(2);
    assertThat(snapshot.filterTraces(DomainFilter.exclude(1)).totalSize()).isEqualTo(1);
    assertThat(snapshot.filterTraces(DomainFilter.include(0), Filter.include("App.*")).totalSize())
        .isEqualTo(5);
  }

  @Test
  void tracesAreLazy() {
    List<Trace> traces = of(row(0, "a", 8, 7, PUT), row(0, "b", 8, 1L << 40, PUT)).traces();
    assertThat(traces.size()).isEqualTo(Integer.MAX_VALUE);
    assertThat(List.of(traces.get(6).type(), traces.get(7).type())).containsExactly("a", "b");
    assertThat(traces.get(0)).hasToString("com/acme/Cache.java:41: 8 B");
  }

  @Test
  void sumsNeverWrapAround() {
    TraceGroup huge = row(0, "", Long.MAX_VALUE, 1, PUT, PUT);
    assertThatThrownBy(() -> of(huge, huge)).isInstanceOf(ArithmeticException.class);
    assertThatThrownBy(() -> of(huge).statistics(GroupBy.LINENO, true))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void formatKeepsTheFramesThatCPythonKeeps() {
    Traceback traceback = stack(new Frame("a", 1), new Frame("b", 2), new Frame("c", 3));
    String a = "  File \"a\", line 1";
    String b = "  File \"b\", line 2";
    String c = "  File \"c\", line 3";
    assertThat(traceback.format()).containsExactly(a, b, c);
    assertThat(traceback.format(2, true)).containsExactly(c, b);
    assertThat(traceback.format(-1)).containsExactly(a, b);
    assertThat(traceback.format(0)).isEmpty();
    assertThat(traceback.format(Integer.MIN_VALUE)).isEmpty();
  }

  @Test
  void formatFindsSourceUnderTheWorkingDirectory() {
    assertThat(stack(new Frame("dev/tracemalloc/SnapshotTest.java", 1)).format())
        .endsWith("    package dev.tracemalloc;");
  }
}
