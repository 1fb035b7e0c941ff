package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.file.FileHead;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Puts files in the order in which they were recorded, which a shell's 1, 10, 2 is not. */
final class SeriesOrder {
  private static final Pattern NUMBER = Pattern.compile("[0-9]{1,20}");

  private SeriesOrder() {}

  /**
   * Orders files by the times in them. If one has none, as a pickle or a pipe, they stay as they
   * were typed, except that a shell's order gives way to that of the numbers in the names.
   */
  static List<Path> oldestFirst(List<Path> files) {
    if (files.size() < 2) {
      return files;
    }
    List<Path> ordered = new ArrayList<>(files);
    if (isShellOrder(files) && differOnlyInNumbers(files)) {
      ordered.sort(Comparator.comparing(SeriesOrder::withPaddedNumbers));
    }
    Map<Path, Instant> times = new HashMap<>();
    files.forEach(file -> times.put(file, FileHead.of(file).time()));
    if (!times.containsValue(Instant.EPOCH)) {
      ordered.sort(Comparator.comparing(file -> times.getOrDefault(file, Instant.EPOCH)));
    }
    return ordered;
  }

  /** Returns whether a shell could list one name before another, in any common locale. */
  static boolean mayPrecede(Path first, Path second) {
    return first.toString().compareTo(second.toString()) < 0
        || lettersAndDigits(first).compareTo(lettersAndDigits(second)) <= 0;
  }

  private static boolean isShellOrder(List<Path> files) {
    for (int i = 1; i < files.size(); i++) {
      if (!mayPrecede(files.get(i - 1), files.get(i))) {
        return false;
      }
    }
    return true;
  }

  // The numbers of a shell's pipes, as in /dev/fd/63, say nothing of their order.
  private static boolean differOnlyInNumbers(List<Path> files) {
    return files.stream().allMatch(file -> file.toFile().isFile())
        && files.stream().map(f -> NUMBER.matcher(f.toString()).replaceAll("0")).distinct().count()
            == 1;
  }

  private static String lettersAndDigits(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  private static String withPaddedNumbers(Path file) {
    return NUMBER
        .matcher(file.toString())
        .replaceAll(number -> "0".repeat(20 - number.group().length()) + number.group());
  }
}
