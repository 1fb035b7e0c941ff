package dev.tracemalloc.it.real;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Checks tracebacks in a program that knows nothing of the tracer. The program keeps exceptions of
 * a class named Witness, and prints the stack trace of each after the word "witness".
 */
final class Witnesses {
  private static final Pattern FRAME =
      Pattern.compile("(?:([^ \\[]+)/)?([^ /\\[]+)\\([^:)]*(?::(\\d+))?\\)");

  private Witnesses() {}

  static void check(int count, String out, Snapshot snapshot) {
    List<String> printed =
        out.lines().filter(line -> line.startsWith("witness ")).map(Witnesses::parse).toList();
    List<String> traced =
        snapshot.traces().stream()
            .filter(trace -> trace.type().endsWith("Witness"))
            .map(trace -> trace.traceback().stream().map(f -> describe(f, out)).toList().toString())
            .toList();
    assertThat(traced).containsExactlyInAnyOrderElementsOf(printed).hasSize(count);
  }

  private static String describe(Frame frame, String out) {
    String method = frame.className() + "." + frame.methodName();
    // The JVM prints no line for a class that names no source file, even where it knows one.
    return method + ":" + (out.contains(method + "(Unknown Source)") ? 0 : frame.lineno());
  }

  private static String parse(String line) {
    List<String> frames = new ArrayList<>();
    for (Matcher frame = FRAME.matcher(line); frame.find(); ) {
      String module = frame.group(1);
      boolean jdk =
          module == null
              ? frame.group(2).startsWith("jdk.internal.")
              : module.matches("(java|jdk)\\..*");
      if (!jdk) {
        frames.add(0, frame.group(2) + ":" + (frame.group(3) == null ? "0" : frame.group(3)));
      }
    }
    return frames.toString();
  }
}
