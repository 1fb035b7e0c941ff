package dev.tracemalloc.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Filter;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Checks a snapshot against the comments in a program. {@code // expect: byte[] x 500} says what
 * the line has allocated that is still alive, {@code // allocated:} what it allocated in all, and
 * {@code nothing} that there is none. Types go by their simple names.
 */
public final class Expectations {
  private static final Pattern COMMENT = Pattern.compile("// (expect|allocated): (.*)");

  private Expectations() {}

  public static void check(Class<?> program, Snapshot snapshot) throws IOException {
    String filename = program.getName().replace('.', '/') + ".java";
    check(Project.TEST_SOURCES.resolve(filename), filename, snapshot);
  }

  public static void check(Path source, String filename, Snapshot snapshot) throws IOException {
    List<String> lines = Files.readAllLines(source);
    Map<String, Map<String, Long>> expected = new LinkedHashMap<>();
    Map<String, Map<String, Long>> actual = new LinkedHashMap<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher comment = COMMENT.matcher(lines.get(i));
      if (comment.find()) {
        String where = (i + 1) + ": " + lines.get(i).strip();
        Snapshot chosen = comment.group(1).equals("expect") ? snapshot : snapshot.allocated();
        expected.put(where, parse(comment.group(2)));
        actual.put(where, countByType(chosen.filterTraces(Filter.include(filename).lineno(i + 1))));
      }
    }
    assertThat(expected).isNotEmpty();
    expected.entrySet().removeIf(line -> actual.remove(line.getKey(), line.getValue()));
    assertThat(actual).as("lines that differ from their comments").isEqualTo(expected);
  }

  private static Map<String, Long> parse(String text) {
    Map<String, Long> counts = new TreeMap<>();
    for (String item : text.equals("nothing") ? new String[0] : text.split(", ", -1)) {
      String[] parts = item.split(" x ", -1);
      counts.put(parts[0], Long.parseLong(parts[1]));
    }
    return counts;
  }

  private static Map<String, Long> countByType(Snapshot snapshot) {
    Map<String, Long> counts = new TreeMap<>();
    for (Statistic type : snapshot.statistics(GroupBy.TYPE)) {
      String name =
          type.key().contains("$$Lambda") ? "lambda" : type.key().replaceAll(".*[.$]", "");
      counts.merge(name, type.count(), Long::sum);
    }
    return counts;
  }
}
