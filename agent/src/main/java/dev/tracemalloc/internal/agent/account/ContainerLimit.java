package dev.tracemalloc.internal.agent.account;

import dev.tracemalloc.internal.facts.Account;
import dev.tracemalloc.internal.process.ThisProcess;
import java.util.List;

/** Finds the memory limit of the process's control group, in either version. */
final class ContainerLimit {
  /** Version 1 writes a number near 2^63 for no limit. */
  private static final long UNLIMITED = 1L << 60;

  private ContainerLimit() {}

  /** {@code root} is the folder above {@code proc} and {@code sys}. */
  static long read(String root) {
    long limit = UNLIMITED;
    for (String line : ThisProcess.read(root + "/proc/self/cgroup").split("\n", -1)) {
      String[] fields = line.split(":", 3);
      String mount = root + "/sys/fs/cgroup";
      if (fields.length == 3 && fields[1].isEmpty()) {
        limit = Math.min(limit, lowest(mount, fields[2], "/memory.max"));
      } else if (fields.length == 3 && List.of(fields[1].split(",", -1)).contains("memory")) {
        limit = Math.min(limit, lowest(mount + "/memory", fields[2], "/memory.limit_in_bytes"));
      }
    }
    return limit < UNLIMITED ? limit : Account.NO_LIMIT;
  }

  /** Any group above may set the limit, and a container may see its own group as the top. */
  private static long lowest(String mount, String group, String file) {
    long limit = UNLIMITED;
    for (int end = group.length(); end >= 0; end = group.lastIndexOf('/', end - 1)) {
      String text = ThisProcess.read(mount + group.substring(0, end) + file).strip();
      if (text.matches("\\d{1,18}")) {
        limit = Math.min(limit, Long.parseLong(text));
      }
    }
    return limit;
  }
}
