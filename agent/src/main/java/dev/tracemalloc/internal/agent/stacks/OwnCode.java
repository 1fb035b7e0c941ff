package dev.tracemalloc.internal.agent.stacks;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Options;
import dev.tracemalloc.internal.agent.record.CodeSites;
import dev.tracemalloc.internal.agent.record.SiteFilter;
import dev.tracemalloc.internal.agent.rewrite.OwnClasses;
import dev.tracemalloc.internal.options.Option;

/**
 * Tells the user's own frames: those that {@code app=} names, or else those of {@link OwnClasses}.
 */
public final class OwnCode implements SiteFilter {
  private final OwnClasses classes;
  private final OptionPattern[] patterns;

  public OwnCode(OwnClasses classes, Options options) {
    this.classes = classes;
    patterns = OptionPattern.of(Option.APP, options.apps());
    // Once here, so that no class is left to load inside a hook.
    var unused = accepts(PatternFilter.REHEARSAL_SITE);
  }

  @Override
  public boolean accepts(int site) {
    return patterns.length == 0
        ? classes.contains(CodeSites.methodOf(site).className)
        : includes(StoredTracebacks.frameOf(site));
  }

  public boolean includes(Frame frame) {
    return patterns.length == 0
        ? classes.contains(frame.className())
        : OptionPattern.anyMatches(patterns, frame);
  }
}
