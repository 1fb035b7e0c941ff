package dev.tracemalloc.junit.internal;

import dev.tracemalloc.ByteSizes;
import dev.tracemalloc.Frame;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The largest sites as text, with frames in the form that an IDE makes links of. */
final class SiteList {
  /** Words the amount at a site. */
  interface Amount {
    String of(long size, long count);
  }

  static final Amount MEMORY =
      (size, count) -> ByteSizes.format(size) + " in " + plural(count, "object");

  static final Amount RESOURCES = (size, count) -> plural(count, "resource");

  static final int SHOWN = 5;
  static final String INDENT = "     ";

  private SiteList() {}

  static String of(Snapshot snapshot, Amount amount, SiteHolders holders) {
    List<Statistic> sites = snapshot.statistics(GroupBy.LINENO);
    List<Statistic> tracebacks = snapshot.statistics(GroupBy.TRACEBACK);
    List<String> lines = new ArrayList<>();
    long size = snapshot.totalSize();
    long count = snapshot.totalCount();
    for (int i = 0; i < Math.min(SHOWN, sites.size()); i++) {
      Statistic site = sites.get(i);
      lines.add(
          "#%s %s: %s, %s"
              .formatted(
                  i + 1, site.key(), amount.of(site.size(), site.count()), typeOf(site, snapshot)));
      Frame line = site.traceback().mostRecent();
      sourceOf(line).ifPresent(lines::add);
      holders.of(line).forEach(holder -> lines.add(INDENT + holder));
      describe(tracebacks.stream().filter(one -> one.key().equals(site.key())).toList(), lines);
      size -= site.size();
      count -= site.count();
    }
    if (sites.size() > SHOWN) {
      lines.add(plural(sites.size() - SHOWN, "other site") + ": " + amount.of(size, count));
    }
    return String.join("\n", lines);
  }

  static String plural(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String typeOf(Statistic site, Snapshot snapshot) {
    Frame line = site.traceback().mostRecent();
    for (TraceGroup row : snapshot.groups()) {
      Frame frame = row.traceback().mostRecent();
      if (row.isLive()
          && frame.lineno() == line.lineno()
          && frame.filename().equals(line.filename())
          && !row.type().equals(site.mainType())) {
        return "mostly " + site.mainType();
      }
    }
    return site.mainType();
  }

  private static void describe(List<Statistic> largestFirst, List<String> lines) {
    lines.addAll(framesOf(largestFirst.get(0).traceback()));
    if (largestFirst.size() > 1) {
      lines.add(INDENT + "  and " + plural(largestFirst.size() - 1, "smaller traceback"));
    }
  }

  static Optional<String> sourceOf(Frame frame) {
    // The second line, if there is one, is the source.
    return Traceback.of(List.of(frame), 1).format().stream()
        .skip(1)
        .map(source -> INDENT + source.strip())
        .findFirst();
  }

  static List<String> framesOf(Traceback traceback) {
    List<String> lines = new ArrayList<>();
    for (Frame frame : JUnitFrames.trim(traceback)) {
      String file = frame.filename().substring(frame.filename().lastIndexOf('/') + 1);
      lines.add(
          0, INDENT + "  at %s(%s:%s)".formatted(frame.qualifiedMethod(), file, frame.lineno()));
    }
    return lines;
  }
}
