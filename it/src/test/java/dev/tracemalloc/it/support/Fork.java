package dev.tracemalloc.it.support;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A command to run in a process of its own. Arguments stand in the order of the calls. */
public final class Fork {
  private final ProcessBuilder builder;
  private Duration timeout = Duration.ofMinutes(3);

  public Fork(Path program) {
    builder = new ProcessBuilder(program.toString());
    List.of("TRACEMALLOC", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "NO_COLOR")
        .forEach(builder.environment()::remove);
  }

  public Fork args(Object... args) {
    for (Object arg : args) {
      builder.command().add(arg.toString());
    }
    return this;
  }

  /** Adds the built jar as an agent. Empty options leave it idle. */
  public Fork agent(String options) {
    return args("-javaagent:" + Project.JAR + (options.isEmpty() ? "" : "=" + options));
  }

  /** Adds the tests' class path and a main class from it. */
  public Fork main(Class<?> program, Object... args) {
    return args("-cp", System.getProperty("java.class.path"), program.getName()).args(args);
  }

  public Fork env(String name, Object value) {
    builder.environment().put(name, value.toString());
    return this;
  }

  public Fork in(Path folder) {
    builder.directory(folder.toFile());
    return this;
  }

  /** Sets how long any one wait on the process may take. */
  public Fork timeout(Duration limit) {
    timeout = limit;
    return this;
  }

  /** Starts the process. Closing the result ends it. */
  public Running start() {
    try {
      return new Running(builder.command(), builder.start(), timeout);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Runs the process to its end, with no input. */
  public Result run() {
    try (Running running = start()) {
      return running.finish();
    }
  }
}
