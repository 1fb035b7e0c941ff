package dev.tracemalloc.internal.agent.holders;

import dev.tracemalloc.internal.graph.HeapDump;
import dev.tracemalloc.internal.text.Sizes;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;

/** Refuses an analysis that would fill the disk, or get the program killed for memory. */
final class Room {
  /** A dump gives each object a header of 25 bytes, and each reference 8. */
  private static final double DUMP_PER_HEAP = 2.5;

  private static final long JVM_BYTES = 64L << 20;

  private Room() {}

  /** Throws with the cause and the remedy. */
  static void require(long usedHeap, File place) throws IOException {
    long dump = (long) (DUMP_PER_HEAP * usedHeap);
    if (place.getUsableSpace() < dump) {
      throw new IOException(
          "a heap dump may take "
              + Sizes.format(dump)
              + " and "
              + place
              + " has "
              + Sizes.format(place.getUsableSpace())
              + " free; name another folder with -D"
              + DumpFolder.PLACE);
    }
    // Most heaps need under a half of the most.
    long wanted = HeapDump.heapFor(usedHeap) / 2 + JVM_BYTES + (isInMemory(place) ? dump : 0);
    long free = freeMemory();
    if (free < wanted) {
      throw new IOException(
          "the analysis needs about "
              + Sizes.format(wanted)
              + " of memory and "
              + Sizes.format(free)
              + " is free; take a dump with 'jcmd PID GC.heap_dump', and run 'tracemalloc holders' on it elsewhere");
    }
  }

  private static boolean isInMemory(File place) {
    try {
      return Files.getFileStore(place.toPath()).type().equals("tmpfs");
    } catch (IOException unknown) {
      return false;
    }
  }

  /**
   * What the machine and the container have left, counting file caches as free. Linux alone tells.
   */
  private static long freeMemory() {
    long machine = number("/proc/meminfo", "MemAvailable:");
    long free = machine < 0 ? Long.MAX_VALUE : 1024 * machine;
    free = Math.min(free, left("/sys/fs/cgroup/", "memory.max", "anon "));
    return Math.min(free, left("/sys/fs/cgroup/memory/", "memory.limit_in_bytes", "total_rss "));
  }

  private static long left(String group, String limitFile, String usedKey) {
    long limit = number(group + limitFile, "");
    return limit < 0
        ? Long.MAX_VALUE
        : Math.max(0, limit - Math.max(0, number(group + "memory.stat", usedKey)));
  }

  /** The number on the first line that starts with a key, or -1. */
  private static long number(String file, String key) {
    try (InputStream in = new FileInputStream(file)) {
      for (String line :
          new String(in.readAllBytes(), StandardCharsets.ISO_8859_1).split("\n", -1)) {
        if (line.startsWith(key)) {
          return Long.parseLong(line.substring(key.length()).replace("kB", "").strip());
        }
      }
    } catch (IOException | NumberFormatException noLimit) {
      // The file is absent, or says "max".
    }
    return -1;
  }
}
