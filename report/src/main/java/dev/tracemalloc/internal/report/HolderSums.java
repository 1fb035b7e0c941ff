package dev.tracemalloc.internal.report;

import dev.tracemalloc.Holder;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Adds up the holders of several processes by their keys. */
final class HolderSums {
  private final Map<String, Holder> holders = new LinkedHashMap<>();

  void addAll(List<Holder> more) {
    more.forEach(holder -> holders.merge(holder.key(), holder, HolderSums::plus));
  }

  List<Holder> largestFirst() {
    return holders.values().stream()
        .sorted(Comparator.comparingLong(Holder::size).reversed())
        .toList();
  }

  // The contents, such as "HashMap of 300 Session", are true of one process only.
  private static Holder plus(Holder a, Holder b) {
    return new Holder(
        a.key(),
        a.path(),
        "",
        RowSums.add(a.size(), b.size()),
        RowSums.add(a.count(), b.count()),
        RowSums.addIfKnown(a.frees(), b.frees()),
        Stream.concat(a.alsoHeldBy().stream(), b.alsoHeldBy().stream()).distinct().toList());
  }
}
