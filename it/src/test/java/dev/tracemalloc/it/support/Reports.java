package dev.tracemalloc.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the reports of the guards and of development mode, and the comments that predict them. */
public final class Reports {
  private static final Pattern FRAME = Pattern.compile("  File \"(.*)\", line (\\d+)");

  /** A report's first line, and the most recent frame of its allocation. */
  public record Report(String headline, String file, int line) {}

  private Reports() {}

  public static List<Report> parse(String stderr) {
    List<Report> reports = new ArrayList<>();
    List<String> lines = stderr.lines().toList();
    for (int i = 1; i < lines.size(); i++) {
      if (lines.get(i).endsWith(" allocated at (most recent call last):")) {
        Report report = null;
        for (int j = i + 1; j < lines.size() && lines.get(j).startsWith("  "); j++) {
          Matcher frame = FRAME.matcher(lines.get(j));
          if (frame.matches()) {
            report = new Report(lines.get(i - 1), frame.group(1), Integer.parseInt(frame.group(2)));
          }
        }
        reports.add(report);
      }
    }
    return reports;
  }

  /** The text after {@code // tag} in a program, by line number. */
  public static Map<Integer, String> comments(Class<?> program, String tag) throws IOException {
    List<String> lines = Files.readAllLines(Project.TEST_SOURCES.resolve(filenameOf(program)));
    Map<Integer, String> comments = new TreeMap<>();
    for (int i = 0; i < lines.size(); i++) {
      int start = lines.get(i).indexOf("// " + tag);
      if (start >= 0) {
        comments.put(i + 1, lines.get(i).substring(start + 3 + tag.length()).strip());
      }
    }
    return comments;
  }

  public static String filenameOf(Class<?> program) {
    return program.getName().replace('.', '/') + ".java";
  }
}
