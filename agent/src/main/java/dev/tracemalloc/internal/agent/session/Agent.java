package dev.tracemalloc.internal.agent.session;

import dev.tracemalloc.Options;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import org.jspecify.annotations.Nullable;

/** Starts the agent, inside its own class loader. */
public final class Agent {
  private Agent() {}

  /** {@code how} is "launch" or "attach". */
  public static void install(Instrumentation instrumentation, String how, @Nullable String text)
      throws IOException {
    boolean attached = how.equals("attach");
    // Parsed first: a bad option must leave the JVM as it was.
    Options options = optionsFrom(text, !attached);
    BootClasses.define(instrumentation);
    Control.install(instrumentation, options, attached);
  }

  /** Returns null where there are none, which leaves the agent idle. */
  static @Nullable Options optionsFrom(@Nullable String argument, boolean atLaunch) {
    String text = argument;
    if (atLaunch && (text == null || text.isBlank())) {
      text = System.getProperty("tracemalloc");
    }
    if (atLaunch && (text == null || text.isBlank())) {
      text = System.getenv("TRACEMALLOC");
    }
    return text == null || text.isBlank() ? null : Options.parse(text).withDefaultFrames(25);
  }
}
