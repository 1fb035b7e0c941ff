package dev.tracemalloc.internal.cli;

import java.io.Console;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells where a standard stream leads. */
enum Terminal {
  STDOUT("/proc/self/fd/1"),
  STDERR("/proc/self/fd/2");

  private final String link;

  Terminal(String link) {
    this.link = link;
  }

  /** Returns whether a person sees the stream, on a terminal that obeys escape codes. */
  boolean isInteractive() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    String target = target();
    return target.isEmpty()
        ? hasConsole()
        : target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
  }

  /** Returns whether to use colour when no flag says. */
  boolean wantsColor() {
    String noColor = System.getenv("NO_COLOR");
    return (noColor == null || noColor.isEmpty()) && isInteractive();
  }

  boolean isPipe() {
    return target().startsWith("pipe:");
  }

  // Only Linux tells the streams apart. Elsewhere Java knows only whether stdin and stdout are both
  // terminals.
  private String target() {
    try {
      return Files.readSymbolicLink(Path.of(link)).toString();
    } catch (IOException | UnsupportedOperationException notLinux) {
      return "";
    }
  }

  @SuppressWarnings("SystemConsoleNull") // It is null before JDK 22, and again from JDK 25.
  private static boolean hasConsole() {
    Console console = System.console();
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJdk22) {
      return true;
    }
  }
}
