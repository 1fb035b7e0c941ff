package dev.tracemalloc.internal.agent.classes;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalLong;
import java.util.TreeMap;

/**
 * The Metaspace of class loaders, as {@code VM.classloader_stats} prints it. Nothing there names a
 * loader's object, so a loader gets the mean of those with its type and number of classes.
 */
public final class Metaspace {
  /** Knows no loader. */
  public static final Metaspace UNKNOWN = new Metaspace();

  private static final int COLUMNS = 7;
  private static final int WORD = 8;

  /** For each type and number of classes: how many loaders, and their size. */
  private final Map<String, NavigableMap<Long, long[]>> loaders = new HashMap<>();

  private long unit = 1;

  private Metaspace() {}

  /** {@code committed} is all of the Metaspace. It tells the unit, since JDK 17 prints words. */
  public static Metaspace parse(String statistics, long committed) {
    Metaspace parsed = new Metaspace();
    long total = 0;
    for (String line : statistics.split("\n", -1)) {
      String[] cells = line.strip().split(" +", COLUMNS);
      if (cells.length == COLUMNS && cells[0].startsWith("0x")) {
        long size = Long.parseLong(cells[4]);
        long[] sum =
            parsed
                .loaders
                .computeIfAbsent(cells[6], type -> new TreeMap<>())
                .computeIfAbsent(Long.parseLong(cells[3]), classes -> new long[2]);
        sum[0]++;
        sum[1] += size;
      } else if (line.startsWith("Total = ") && cells.length > 4) {
        total = Long.parseLong(cells[4]);
      }
    }
    // Chunks are committed as they fill, so in bytes their total is near the whole or above it.
    parsed.unit = total > 0 && committed / total >= WORD / 2 ? WORD : 1;
    return parsed;
  }

  /** What the JVM does not tell: the Metaspace of one class, from the length of its file. */
  static long estimate(long length, boolean hidden) {
    // A hidden class may have chunks of its own.
    return (hidden ? 1536 : 640) + length;
  }

  OptionalLong ofLoader(String type, long classes) {
    NavigableMap<Long, long[]> byClasses = loaders.get(type);
    // The JVM's number is the larger, since it counts array classes too.
    Map.Entry<Long, long[]> like = byClasses == null ? null : byClasses.ceilingEntry(classes);
    return like == null || like.getKey() > 2 * classes + 2
        ? OptionalLong.empty()
        : OptionalLong.of(unit * like.getValue()[1] / like.getValue()[0]);
  }
}
