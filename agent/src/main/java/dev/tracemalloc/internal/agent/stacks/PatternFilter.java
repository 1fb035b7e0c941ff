package dev.tracemalloc.internal.agent.stacks;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Options;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.record.CodeSites;
import dev.tracemalloc.internal.agent.record.SiteFilter;
import dev.tracemalloc.internal.options.Option;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Applies {@code include=} and {@code exclude=} to the most recent frame. */
public final class PatternFilter implements SiteFilter {
  static final int REHEARSAL_SITE =
      CodeSites.add(new CodeSites.Method("Rehearsal", "run", null), 1, null);

  private static final Frame UNKNOWN = Traceback.UNKNOWN.mostRecent();

  private final OptionPattern[] includes;
  private final OptionPattern[] excludes;

  private PatternFilter(Options options) {
    includes = OptionPattern.of(Option.INCLUDE, options.includes());
    excludes = OptionPattern.of(Option.EXCLUDE, options.excludes());
  }

  /** Returns null where there are no patterns. */
  public static @Nullable SiteFilter of(Options options) {
    if (options.includes().isEmpty() && options.excludes().isEmpty()) {
      return null;
    }
    PatternFilter filter = new PatternFilter(options);
    // Once here, so that no class is left to load inside a hook.
    var unused = filter.accepts(REHEARSAL_SITE);
    return filter;
  }

  /** The same test, for tracebacks that belong to no store. */
  public static Predicate<Traceback> forTracebacks(Options options) {
    PatternFilter filter = new PatternFilter(options);
    return traceback -> filter.keeps(traceback.mostRecent());
  }

  @Override
  public boolean accepts(int site) {
    return keeps(site == 0 ? UNKNOWN : StoredTracebacks.frameOf(site));
  }

  private boolean keeps(Frame last) {
    boolean included = includes.length == 0 || OptionPattern.anyMatches(includes, last);
    return !OptionPattern.anyMatches(excludes, last) && included;
  }
}
