package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.facts.RunFacts;
import java.util.List;
import java.util.regex.Pattern;

/** Tells own code in a snapshot that does not record it, by the package of the main class. */
final class MainPackage {
  private static final Pattern CLASS = Pattern.compile("([\\w$]+\\.)*[A-Z][\\w$]*");

  private MainPackage() {}

  /** Returns the snapshot itself if it knows own code, or names no main class. */
  static Snapshot asOwnCode(Snapshot snapshot) {
    String main = snapshot.command();
    boolean source = main.endsWith(".java");
    if (!(source || CLASS.matcher(main).matches())
        || snapshot.facts().containsKey(RunFacts.TRACING_START)
        || snapshot.rows().stream()
            .anyMatch(row -> row.group().traceback().ownFrame().isPresent())) {
      return snapshot;
    } else if (source) {
      String file = main.substring(Math.max(main.lastIndexOf('/'), main.lastIndexOf('\\')) + 1);
      return snapshot.withOwnCode(frame -> ("/" + frame.filename()).endsWith("/" + file));
    }
    String prefix = organization(main);
    return snapshot.withOwnCode(
        frame ->
            prefix.isEmpty()
                ? !frame.filename().contains("/")
                : frame.className().startsWith(prefix));
  }

  /** The first two parts of the package, such as {@code com.acme.}, or three of a deep one. */
  private static String organization(String className) {
    List<String> parts = List.of(className.split("\\.", -1));
    int kept = parts.size() > 4 ? 3 : Math.min(2, parts.size() - 1);
    return kept == 0 ? "" : String.join(".", parts.subList(0, kept)) + ".";
  }
}
