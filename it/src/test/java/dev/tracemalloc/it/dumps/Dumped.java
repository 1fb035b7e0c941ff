package dev.tracemalloc.it.dumps;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Reports;
import dev.tracemalloc.it.support.Running;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import programs.dumps.Holdings;

/**
 * A dump of {@link Holdings}, and what its JVM measured.
 *
 * @param live the total of the class histogram
 * @param freed by how much that fell when each of some fields was cleared
 */
record Dumped(Path file, long live, Map<String, Long> freed, JsonNode report) {
  static final String STATIC = "static programs.dumps.Holdings.";

  /** The keys of the holders that the program has on every JDK. */
  static final List<String> KEYS =
      List.of(
          STATIC + "sessions",
          STATIC + "listeners",
          STATIC + "queueIndex",
          STATIC + "chain",
          STATIC + "PAGES",
          "thread-local programs.dumps.Holdings.BUFFER",
          "local java.util.ArrayList in programs.dumps.Holdings.main");

  static Dumped of(Fork java, int links, Path file, String... fieldsToClear) throws IOException {
    Map<String, Long> freed = new HashMap<>();
    List<String> commands = new ArrayList<>(List.of("live", "dump " + file));
    for (String field : fieldsToClear) {
      commands.addAll(List.of("live", field, "live"));
    }
    List<Long> answers = new ArrayList<>();
    // Without the tests' libraries, whose jars' indexes would be a large holder too.
    java.args("-cp", Project.locationOf(Holdings.class), Holdings.class.getName(), links);
    try (Running program = java.start()) {
      for (String command : commands) {
        program.send(command);
        String prefix = "answer " + (answers.size() + 1) + ": ";
        answers.add(Long.parseLong(program.awaitOut(prefix).substring(prefix.length())));
      }
    }
    for (int i = 0; i < fieldsToClear.length; i++) {
      freed.put(fieldsToClear[i], answers.get(2 + 3 * i) - answers.get(4 + 3 * i));
    }
    return new Dumped(file, answers.get(0), freed, holdersOf(file));
  }

  static JsonNode holdersOf(Path file) throws IOException {
    return json("holders", "-n", 0, file);
  }

  static JsonNode json(Object... command) throws IOException {
    return new ObjectMapper()
        .readTree(Jdk.oldest().tracemalloc(command).args("--format=json").run().quietly().out());
  }

  /** Returns the line of a program that has the comment {@code // site NAME}, as a key. */
  static String site(Class<?> program, String name) throws IOException {
    return Reports.comments(program, "site").entrySet().stream()
        .filter(comment -> comment.getValue().equals(name))
        .map(comment -> Reports.filenameOf(program) + ":" + comment.getKey())
        .findFirst()
        .orElseThrow();
  }

  /** Returns the keys of the holders of over a mebibyte. */
  List<String> largeKeys() {
    List<String> keys = new ArrayList<>();
    for (JsonNode holder : report.get("statistics")) {
      if (holder.get("size").asLong() > 1 << 20) {
        keys.add(holder.get("key").asText());
      }
    }
    return keys;
  }

  long sumOfHolders() {
    long sum = 0;
    for (JsonNode holder : report.get("statistics")) {
      sum += holder.get("size").asLong();
    }
    return sum;
  }

  JsonNode holder(String key) {
    for (JsonNode holder : report.get("statistics")) {
      if (holder.get("key").asText().equals(key)) {
        return holder;
      }
    }
    throw new AssertionError("no holder " + key + " among " + largeKeys());
  }
}
