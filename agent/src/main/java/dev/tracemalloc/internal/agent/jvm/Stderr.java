package dev.tracemalloc.internal.agent.jvm;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;

/**
 * The process's standard error. System.err may have been replaced by the program, with a stream
 * that takes its locks or feeds its logs.
 */
public final class Stderr {
  public static final PrintStream STREAM =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true);

  private Stderr() {}

  /** Prints one line that names the tracer. */
  public static void warn(String message) {
    STREAM.println("tracemalloc: " + message.replaceAll("\\p{Cc}+", " "));
  }
}
