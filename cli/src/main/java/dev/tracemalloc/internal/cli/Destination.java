package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.facts.MergeFacts;
import dev.tracemalloc.internal.file.AtomicFile;
import dev.tracemalloc.internal.file.FileHead;
import dev.tracemalloc.internal.file.FileKind;
import dev.tracemalloc.internal.file.RowDetail;
import dev.tracemalloc.internal.file.SnapshotFile;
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

  /** Throws if a snapshot cannot be written here, or if that would lose a file. */
  static void check(Path output, List<Path> inputs) throws IOException {
    check(output, inputs, FileKind.PROFILE);
  }

  /**
   * Throws if a file cannot be written here, or if that would lose one.
   *
   * @param inputs in the order of the command line
   * @param written {@link FileKind#OTHER} for a page or text
   */
  static void check(Path output, List<Path> inputs, FileKind written) throws IOException {
    Path folder = output.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new IOException(output + ": its folder does not exist");
    } else if (isStdout(output) || !Files.isRegularFile(output)) {
      return;
    }
    for (Path input : inputs) {
      if (Files.exists(input) && Files.isSameFile(output, input)) {
        throw new IOException(
            output + ": this is also an input, which would be lost; write to another file");
      }
    }
    FileKind existing = FileHead.of(output).kind();
    if (existing != FileKind.OTHER && (existing != written || mayBeFromGlob(output, inputs))) {
      throw new IOException(
          output
              + ": this is "
              + existing.noun()
              + ", which would be lost; name a new file after -o, or delete this one first");
    }
  }

  /** As after "-o *.pb.gz". Summing the same files again looks alike, but loses nothing. */
  private static boolean mayBeFromGlob(Path output, List<Path> inputs) {
    if (inputs.isEmpty()) {
      return false;
    }
    Path next = inputs.get(0);
    return output.getNameCount() == next.getNameCount()
        && SeriesOrder.mayPrecede(output, next)
        && FileHead.of(output).kind() == FileHead.of(next).kind()
        && !(isSum(output) && !isSum(next));
  }

  private static boolean isSum(Path file) {
    try {
      return Files.isRegularFile(file)
          && SnapshotFile.read(file, RowDetail.SUMS, bytes -> {})
              .facts()
              .containsKey(MergeFacts.MERGED);
    } catch (IOException unreadable) {
      return false;
    }
  }
}
