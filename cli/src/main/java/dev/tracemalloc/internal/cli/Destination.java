package dev.tracemalloc.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Checks the file that a command is going to write, before the work is done. */
final class Destination {
  private Destination() {}

  static void check(Path output, List<Path> inputs) throws IOException {
    Path folder = output.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new IOException(output + ": its folder does not exist");
    }
    for (Path input : inputs) {
      if (Files.isRegularFile(output) && Files.exists(input) && Files.isSameFile(output, input)) {
        throw new IOException(
            output + ": this is also an input, which would be lost; write to another file");
      }
    }
  }
}
