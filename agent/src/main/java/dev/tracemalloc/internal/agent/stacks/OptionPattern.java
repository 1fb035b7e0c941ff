package dev.tracemalloc.internal.agent.stacks;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.facts.PatternFacts;
import dev.tracemalloc.internal.options.Option;
import dev.tracemalloc.internal.text.CodePattern;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The pattern of an option, which remembers whether it has ever matched. One that has not is most
 * likely misspelt, and a snapshot says so. Matching is safe inside a hook.
 */
public final class OptionPattern {
  /** The heap, native memory and resources each ask for the same patterns. */
  private static final Map<String, OptionPattern> KNOWN = new HashMap<>();

  private final String typed;
  private final CodePattern pattern;
  private volatile boolean matched;

  private OptionPattern(String typed, CodePattern pattern) {
    this.typed = typed;
    this.pattern = pattern;
  }

  /** Returns the patterns for an option's values. */
  public static synchronized OptionPattern[] of(Option option, List<String> values) {
    OptionPattern[] patterns = new OptionPattern[values.size()];
    for (int i = 0; i < patterns.length; i++) {
      String typed = option.text() + "=" + values.get(i);
      OptionPattern known = KNOWN.get(typed);
      patterns[i] =
          known != null ? known : new OptionPattern(typed, CodePattern.parse(values.get(i)));
      KNOWN.put(typed, patterns[i]);
    }
    return patterns;
  }

  /** Tries every pattern, so that each learns whether it matches. */
  static boolean anyMatches(OptionPattern[] patterns, Frame frame) {
    boolean any = false;
    for (OptionPattern one : patterns) {
      any |=
          one.note(
              one.pattern.matches(
                  frame.filename(), frame.lineno(), frame.className(), frame.methodName()));
    }
    return any;
  }

  /** Returns whether any of the patterns names a class. */
  public static boolean anyMatchesClass(OptionPattern[] patterns, String className) {
    boolean any = false;
    for (OptionPattern one : patterns) {
      any |= one.note(one.pattern.matchesClass(className));
    }
    return any;
  }

  /** Adds a warning for each pattern in the options that has matched nothing so far. */
  public static void warnOfUnmatched(Options options, Snapshot.Builder snapshot) {
    warn(of(Option.INCLUDE, options.includes()), "no line that allocated", snapshot);
    warn(of(Option.EXCLUDE, options.excludes()), "no line that allocated", snapshot);
    warn(of(Option.APP, options.apps()), "no frame of a trace", snapshot);
    if (options.dev()) {
      warn(of(Option.RESOURCE, options.resources()), "no class", snapshot);
    }
  }

  private static void warn(OptionPattern[] patterns, String missing, Snapshot.Builder snapshot) {
    for (OptionPattern one : patterns) {
      if (!one.matched) {
        String warning = "the option " + one.typed + " has matched " + missing;
        snapshot.warning(warning);
        if (one.typed.startsWith(Option.INCLUDE.text())) {
          snapshot.fact(PatternFacts.UNMATCHED_INCLUDE, warning);
        }
      }
    }
  }

  private boolean note(boolean matches) {
    if (matches && !matched) {
      matched = true;
    }
    return matches;
  }
}
