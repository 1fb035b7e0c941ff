package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.report.SafeText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Turns whatever a command throws into one line on stderr. */
final class Failures {
  static final int LIMIT_PASSED = 1;
  static final int BAD_INPUT = 2;

  private Failures() {}

  /** Prints the failure, and returns the exit status. */
  static int report(Throwable failure, CommandLine command) {
    say(describe(failure, command), command);
    return BAD_INPUT;
  }

  /** Prints one line on stderr. */
  static void say(String message, CommandLine command) {
    command.getErr().print("tracemalloc: " + SafeText.of(message) + "\n");
    command.getErr().flush();
  }

  private static String describe(Throwable failure, CommandLine command) {
    String message = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    if (failure instanceof ParameterException) {
      String bare = message.replaceFirst("^Error: ", "");
      return bare + "; see '" + command.getCommandSpec().qualifiedName() + " --help'";
    } else if (failure instanceof UncheckedIOException unchecked && unchecked.getCause() != null) {
      return describe(unchecked.getCause(), command);
    } else if (failure instanceof OutOfMemoryError) {
      return "out of memory; give Java more with -Xmx, for example JDK_JAVA_OPTIONS=-Xmx4g";
    } else if (failure instanceof IOException
        || failure instanceof IllegalArgumentException
        || failure instanceof IllegalStateException
        || failure instanceof ArithmeticException) {
      return message;
    }
    StackTraceElement[] stack = failure.getStackTrace();
    return "internal error: " + failure + (stack.length == 0 ? "" : " at " + stack[0]);
  }
}
