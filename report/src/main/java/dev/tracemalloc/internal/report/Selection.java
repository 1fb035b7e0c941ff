package dev.tracemalloc.internal.report;

import dev.tracemalloc.Counting;
import dev.tracemalloc.DomainFilter;
import dev.tracemalloc.Filter;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;

/**
 * Which traces a report counts, and how it groups them.
 *
 * @param allFrames whether the filters look at every frame
 * @param domain the only domain to keep of what the filters left
 */
public record Selection(
    View view,
    GroupBy groupBy,
    Counting counting,
    List<Filter> filters,
    boolean allFrames,
    OptionalInt domain) {
  /** All live memory, by line. */
  public static final Selection DEFAULT = by(GroupBy.LINENO);

  public Selection {
    filters = List.copyOf(filters);
    if (counting != Counting.DIRECT && !groupBy.isPerFrame()) {
      throw new IllegalArgumentException(
          (counting + " counting cannot group by " + groupBy).toLowerCase(Locale.ROOT)
              + "; use filename, lineno, method or package");
    }
  }

  /** All live memory, in these groups. */
  public static Selection by(GroupBy groupBy) {
    return new Selection(
        View.LIVE, groupBy, Counting.DIRECT, List.of(), false, OptionalInt.empty());
  }

  public Selection withView(View view) {
    return new Selection(view, groupBy, counting, filters, allFrames, domain);
  }

  /** Returns a snapshot of the selected traces. */
  public Snapshot applyTo(Snapshot snapshot) {
    return filter(view.of(snapshot));
  }

  /** Applies the filters and the domain, but not the view. */
  public Snapshot filter(Snapshot snapshot) {
    Snapshot kept =
        snapshot.filterTraces(
            allFrames ? filters.stream().map(Filter::allFrames).toList() : filters);
    return domain.isPresent() ? kept.filterTraces(DomainFilter.include(domain.getAsInt())) : kept;
  }

  public boolean isFiltered() {
    return !filters.isEmpty() || domain.isPresent();
  }

  /** Returns whether the result depends on more than each trace's most recent frame. */
  public boolean usesCallers() {
    return groupBy == GroupBy.TRACEBACK
        || counting != Counting.DIRECT
        || (allFrames && !filters.isEmpty());
  }
}
