package dev.tracemalloc.internal.agent.stacks;

import dev.tracemalloc.Filter;
import dev.tracemalloc.Options;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.record.CodeSites;
import dev.tracemalloc.internal.agent.record.SiteFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Applies {@code include=} and {@code exclude=} to the most recent frame, as a Filter would. */
public final class PatternFilter implements SiteFilter {
  static final int REHEARSAL_SITE =
      CodeSites.add(new CodeSites.Method("Rehearsal", "run", null), 1, null);

  private final List<Filter> includes = new ArrayList<>();
  private final List<Filter> excludes = new ArrayList<>();

  private PatternFilter(Options options) {
    for (String pattern : options.includes()) {
      includes.add(Filter.include(pattern));
    }
    for (String pattern : options.excludes()) {
      excludes.add(Filter.exclude(pattern));
    }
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
    return new PatternFilter(options)::keeps;
  }

  @Override
  public boolean accepts(int site) {
    Traceback last =
        site == 0 ? Traceback.UNKNOWN : Traceback.of(List.of(StoredTracebacks.frameOf(site)), 1);
    return keeps(last);
  }

  private boolean keeps(Traceback last) {
    return (includes.isEmpty() || anyMatches(includes, last)) && !anyMatches(excludes, last);
  }

  static boolean anyMatches(List<Filter> filters, Traceback traceback) {
    for (Filter filter : filters) {
      if (filter.matches(0, traceback)) {
        return true;
      }
    }
    return false;
  }
}
