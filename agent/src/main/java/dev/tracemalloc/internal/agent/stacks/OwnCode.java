package dev.tracemalloc.internal.agent.stacks;

import dev.tracemalloc.Filter;
import dev.tracemalloc.Frame;
import dev.tracemalloc.Options;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.record.CodeSites;
import dev.tracemalloc.internal.agent.record.SiteFilter;
import dev.tracemalloc.internal.agent.rewrite.OwnClasses;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells the user's own frames: those that {@code app=} names, or else those of {@link OwnClasses}.
 */
public final class OwnCode implements SiteFilter {
  private final OwnClasses classes;
  private final List<Filter> patterns = new ArrayList<>();

  public OwnCode(OwnClasses classes, Options options) {
    this.classes = classes;
    for (String pattern : options.apps()) {
      patterns.add(Filter.include(pattern));
    }
    // Once here, so that no class is left to load inside a hook.
    var unused = accepts(PatternFilter.REHEARSAL_SITE);
  }

  @Override
  public boolean accepts(int site) {
    return patterns.isEmpty()
        ? classes.contains(CodeSites.methodOf(site).className)
        : includes(StoredTracebacks.frameOf(site));
  }

  public boolean includes(Frame frame) {
    return patterns.isEmpty()
        ? classes.contains(frame.className())
        : PatternFilter.anyMatches(patterns, Traceback.of(List.of(frame), 1));
  }
}
