package dev.tracemalloc.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Ratios by mode and workload. */
final class RatioTable {
  private final Map<String, Map<String, Ratio>> rows = new LinkedHashMap<>();

  void add(String mode, String workload, double ratio) {
    rows.computeIfAbsent(mode, key -> new LinkedHashMap<>())
        .computeIfAbsent(workload, key -> new Ratio())
        .add(ratio);
  }

  void print(String title, List<String> workloads) {
    System.out.printf("| %s | %s | geometric mean |%n", title, String.join(" | ", workloads));
    System.out.println("|---".repeat(workloads.size() + 2) + "|");
    rows.forEach(
        (mode, row) ->
            System.out.printf(
                "| %s | %s | %s |%n",
                mode,
                row.values().stream().map(Ratio::toString).collect(Collectors.joining(" | ")),
                Ratio.meanOf(List.copyOf(row.values()))));
    System.out.println();
  }
}
