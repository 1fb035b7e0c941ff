package dev.tracemalloc.it.service;

import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What Linux says of a process's sockets. */
final class Sockets {
  private static final int INODE_COLUMN = 9;

  private Sockets() {}

  static List<String> networkSocketsOf(long pid) throws IOException {
    Path proc = Path.of("/proc", Long.toString(pid));
    Project.require(Files.exists(proc), "there is no /proc");
    Set<String> open = new HashSet<>();
    for (String descriptor : Services.names(proc.resolve("fd"), "")) {
      try {
        open.add(Files.readSymbolicLink(proc.resolve("fd").resolve(descriptor)).toString());
      } catch (NoSuchFileException closedMeanwhile) {
        // It is no longer open.
      }
    }
    List<String> sockets = new ArrayList<>();
    for (String table : List.of("net/tcp", "net/tcp6", "net/udp", "net/udp6")) {
      if (Files.exists(proc.resolve(table))) {
        Files.readAllLines(proc.resolve(table)).stream()
            .filter(
                row -> open.contains("socket:[" + row.strip().split(" +", -1)[INODE_COLUMN] + "]"))
            .forEach(sockets::add);
      }
    }
    return sockets;
  }
}
