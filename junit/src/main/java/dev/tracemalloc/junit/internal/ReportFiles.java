package dev.tracemalloc.junit.internal;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.SnapshotSeries;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Leaves a failed test's snapshot and page where the build keeps its reports. */
final class ReportFiles {
  private static final String PROPERTY = "tracemalloc.junit.reports";
  private static final int LONGEST_NAME = 200;

  /** A test with a thousand failing parameters must not fill the disk. */
  private static final int MOST_OF_ONE_TEST = 10;

  private static final Map<String, Integer> FAILURES = new ConcurrentHashMap<>();

  private ReportFiles() {}

  /** Returns what to tell of the files, if anything. It throws nothing, which would hide a leak. */
  static List<String> write(String test, List<Snapshot> oldestFirst) {
    String name = fileNameOf(test);
    int number = FAILURES.merge(name, 1, Integer::sum);
    if (number > MOST_OF_ONE_TEST) {
      return List.of();
    }
    try {
      Path folder = Files.createDirectories(folder().toAbsolutePath());
      String stem = number == 1 ? name : name + "-" + number;
      Path snapshot = folder.resolve(stem + ".pb.gz");
      Path page = folder.resolve(stem + ".html");
      oldestFirst.get(oldestFirst.size() - 1).dump(snapshot);
      SnapshotSeries.of(oldestFirst).writePage(page);
      return List.of("Page: " + page.toUri() + "\nSnapshot: " + snapshot);
    } catch (IOException | RuntimeException e) {
      return List.of("The page was not written; -D" + PROPERTY + " chooses its folder: " + e);
    }
  }

  /** Kotlin's method names may hold what no file's can, and a JVM's locale may allow only ASCII. */
  static String fileNameOf(String test) {
    String name = test.replaceAll("[^A-Za-z0-9._-]", "_");
    return name.substring(Math.max(0, name.length() - LONGEST_NAME));
  }

  /** Builds and IDEs run a test in its module's folder. */
  private static Path folder() throws IOException {
    String chosen = System.getProperty(PROPERTY, "");
    if (!chosen.isBlank()) {
      return Path.of(chosen);
    } else if (System.getProperty("org.gradle.test.worker") != null) {
      return Path.of("build", "reports", "tracemalloc");
    } else if (Files.exists(Path.of("pom.xml"))) {
      return Path.of("target", "surefire-reports", "tracemalloc");
    }
    return Files.createTempDirectory("tracemalloc-reports");
  }
}
