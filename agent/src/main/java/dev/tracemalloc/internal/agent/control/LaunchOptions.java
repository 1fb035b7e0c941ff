package dev.tracemalloc.internal.agent.control;

import dev.tracemalloc.Options;
import dev.tracemalloc.internal.options.OptionText;
import org.jspecify.annotations.Nullable;

/** The options of {@code -javaagent}, or of what stands in for them. */
public final class LaunchOptions {
  private LaunchOptions() {}

  /** Returns null where there are none or they say "off", which leaves the agent idle. */
  public static @Nullable Options from(@Nullable String argument, boolean atLaunch) {
    String text = argument;
    if (atLaunch && (text == null || text.isBlank())) {
      text = System.getProperty("tracemalloc");
    }
    if (atLaunch && (text == null || text.isBlank())) {
      text = System.getenv("TRACEMALLOC");
    }
    return text == null || OptionText.isOff(text)
        ? null
        : Options.parse(text).withDefaultFrames(25);
  }
}
