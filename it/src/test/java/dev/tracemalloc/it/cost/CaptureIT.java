package dev.tracemalloc.it.cost;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Filter;
import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.Trace;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import programs.cost.Captures;

class CaptureIT {
  private static final String OBJECTS = "java.lang.Object[]";

  @TempDir Path folder;

  @OnEachJdk
  void filtersAndPausesLeaveOutJustWhatTheyName(Jdk jdk) throws IOException {
    jdk.briefJava()
        .agent("")
        .main(Captures.class, folder)
        .args("frames=1", "include=*/Elsewhere.java", "exclude=*/Else*,exclude=nothing")
        .args("min-size=1k", "min-size=100k", "jdk-frames,frames=2")
        .run()
        .quietly();

    List<String> here =
        List.of("int[]", "long[]", "double[]", "java.util.ArrayList", OBJECTS, "boolean[]");
    // No float[], which was made in a pause; and no short[], which was dropped in it.
    assertThat(types(1)).containsAll(here).contains("char[]").hasSize(here.size() + 1);
    assertThat(types(2)).containsExactly("char[]");
    assertThat(types(3)).containsExactlyInAnyOrderElementsOf(here);
    assertThat(types(4)).containsExactly("double[]", OBJECTS, "long[]");
    assertThat(types(5)).containsExactly("double[]");
    assertThat(methods(1, OBJECTS)).containsExactly("allocate");
    assertThat(methods(5, "double[]")).containsExactly("allocate");
    assertThat(methods(6, OBJECTS)).containsExactly("allocate", "<init>");
    assertThat(methods(6, "java.util.ArrayList")).containsExactly("main", "allocate");
  }

  private List<String> types(int position) throws IOException {
    return load(position).statistics(GroupBy.TYPE).stream().map(Statistic::key).toList();
  }

  private List<String> methods(int position, String type) throws IOException {
    Trace trace =
        load(position).traces().stream()
            .filter(t -> t.type().equals(type))
            .findFirst()
            .orElseThrow();
    return trace.traceback().stream().map(Frame::methodName).toList();
  }

  private Snapshot load(int position) throws IOException {
    Snapshot snapshot = Snapshot.load(folder.resolve(Integer.toString(position)));
    return snapshot.filterTraces(Filter.include("programs/*").allFrames());
  }
}
