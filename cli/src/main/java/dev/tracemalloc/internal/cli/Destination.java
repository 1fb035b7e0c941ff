package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.file.AtomicFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The file that a command writes, which can be checked before the work is done. */
final class Destination {
  private Destination() {}

  /** Writes a file whole or not at all, or to stdout if it is "-". */
  static void write(Path output, PrintWriter stdout, AtomicFile.Content content)
      throws IOException {
    if (isStdout(output)) {
      Output.writeBytes(stdout, content);
    } else {
      AtomicFile.write(output, content);
    }
  }

  /** Throws if what is not text would go to a terminal. */
  static void refuseTerminal(Path output) {
    if (isStdout(output) && Terminal.STDOUT.isInteractive()) {
      throw new IllegalArgumentException(
          "the output is not text; redirect stdout, or name a file with -o");
    }
  }

  // Replacing what /dev/stdout leads to would lose a log that the shell is appending to.
  private static boolean isStdout(Path output) {
    return List.of("-", "/dev/stdout").contains(output.toString());
  }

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
