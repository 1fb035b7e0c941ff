package dev.tracemalloc.internal.recordings;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Traceback;
import java.lang.module.ModuleFinder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Gives other tools' classes and stacks the form that the agent gives its own. */
final class JavaNames {
  /** The same for every recording, so that a series compares. It is async-profiler's own limit. */
  static final int FRAME_LIMIT = 2048;

  private static final String PRIMITIVE_CODES = "ZBCSIJFD";
  private static final List<String> PRIMITIVES =
      List.of("boolean", "byte", "char", "short", "int", "long", "float", "double");

  // Libraries use javax and com.sun too, so those prefixes alone would not tell.
  private static final Set<String> JDK_PACKAGES =
      ModuleFinder.ofSystem().findAll().stream()
          .flatMap(module -> module.descriptor().packages().stream())
          .collect(Collectors.toUnmodifiableSet());

  private JavaNames() {}

  /** Returns a type as {@link Class#getTypeName} does, from that, its name or its descriptor. */
  static String typeName(String name) {
    int dimensions = 0;
    while (name.startsWith("[", dimensions)) {
      dimensions++;
    }
    String element = name.substring(dimensions).replace('/', '.');
    if (dimensions > 0 && element.length() == 1 && PRIMITIVE_CODES.contains(element)) {
      element = PRIMITIVES.get(PRIMITIVE_CODES.indexOf(element));
    } else if (dimensions > 0 && element.startsWith("L") && element.endsWith(";")) {
      element = element.substring(1, element.length() - 1);
    }
    return element + "[]".repeat(dimensions);
  }

  static boolean isJdk(String className) {
    return Stream.of("java.", "jdk.", "sun.").anyMatch(className::startsWith)
        || JDK_PACKAGES.contains(className.substring(0, Math.max(0, className.lastIndexOf('.'))));
  }

  /** No recording names source files, so the file is that of the outermost class. */
  static Frame javaFrame(String name, String method, int line) {
    String className = name.replace('/', '.');
    int nested = className.indexOf('$', className.lastIndexOf('.') + 2);
    String outer = nested < 0 ? className : className.substring(0, nested);
    return new Frame(outer.replace('.', '/') + ".java", Math.max(0, line), className, method);
  }

  static Frame nativeFrame(String function) {
    return new Frame(function.isEmpty() ? "<unknown>" : function, 0, "", function);
  }

  /** Keeps the program's frames. Without any it keeps the JDK's last line, else native frames. */
  static Traceback traceback(List<Frame> mostRecentFirst) {
    List<Frame> java = only(mostRecentFirst, frame -> !frame.className().isEmpty());
    List<Frame> kept = only(java, frame -> !isJdk(frame.className()) && !isLambda(frame));
    if (kept.isEmpty()) {
      kept = java.isEmpty() ? only(mostRecentFirst, frame -> !isHook(frame)) : java.subList(0, 1);
    }
    List<Frame> oldestFirst = new ArrayList<>(kept.subList(0, Math.min(kept.size(), FRAME_LIMIT)));
    Collections.reverse(oldestFirst);
    return Traceback.of(oldestFirst, kept.size());
  }

  /** Returns the function that called {@code malloc}, which stands in for a block's type. */
  static String nativeCaller(List<Frame> mostRecentFirst) {
    return mostRecentFirst.stream()
        .filter(frame -> !isHook(frame))
        .findFirst()
        .filter(frame -> frame.className().isEmpty())
        .map(Frame::methodName)
        .orElse("");
  }

  private static boolean isLambda(Frame frame) {
    return frame.className().contains("$$Lambda");
  }

  // async-profiler's own replacements of malloc and its relatives.
  private static boolean isHook(Frame frame) {
    String function = frame.methodName();
    return frame.className().isEmpty()
        && (function.contains("alloc_hook") || function.contains("memalign_hook"));
  }

  private static List<Frame> only(List<Frame> frames, Predicate<Frame> test) {
    return frames.stream().filter(test).toList();
  }
}
