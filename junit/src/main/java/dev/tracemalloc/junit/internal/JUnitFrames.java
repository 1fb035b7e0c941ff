package dev.tracemalloc.junit.internal;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Traceback;
import java.util.List;

/** Tells the code that runs a test from the test. */
final class JUnitFrames {
  private static final List<String> PACKAGES =
      List.of(
          "org.junit.platform.", "org.junit.jupiter.engine.", "dev.tracemalloc.junit.internal.");

  private JUnitFrames() {}

  /** Returns the frames from the test on, oldest first. */
  static List<Frame> trim(Traceback traceback) {
    int first = traceback.size();
    while (first > 0 && !matches(traceback.get(first - 1))) {
      first--;
    }
    return traceback.subList(first, traceback.size());
  }

  static boolean matches(Frame frame) {
    return PACKAGES.stream().anyMatch(frame.className()::startsWith);
  }
}
