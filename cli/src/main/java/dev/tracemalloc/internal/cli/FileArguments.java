package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.file.FileHead;
import dev.tracemalloc.internal.file.FileKind;
import dev.tracemalloc.internal.text.Glob;
import dev.tracemalloc.internal.text.Home;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Turns the files, folders and quoted globs on a command line into the files to read. */
final class FileArguments {
  private FileArguments() {}

  /** Returns the files, oldest first. See {@link SeriesOrder}. */
  static List<Path> series(List<String> arguments) throws IOException {
    return SeriesOrder.oldestFirst(files(arguments));
  }

  /** Returns the files in the order of the arguments. There is at least one for each. */
  static List<Path> files(List<String> arguments) throws IOException {
    List<Path> files = new ArrayList<>();
    for (String argument : arguments) {
      for (Path path : paths(argument)) {
        files.addAll(Files.isDirectory(path) ? snapshotsIn(path) : List.of(path));
      }
    }
    return files;
  }

  /** Returns the file of a command that reads just one. */
  static Path one(String argument) throws IOException {
    List<Path> files = files(List.of(argument));
    if (files.size() > 1) {
      throw new IOException(
          argument + ": this names " + files.size() + " files; name one, such as " + files.get(0));
    }
    return files.get(0);
  }

  private static List<Path> paths(String argument) throws IOException {
    if (argument.isEmpty()) {
      throw new IOException("a file's name is empty; is a variable not set?");
    }
    File file = new File(new File(argument).exists() ? argument : Home.expand(argument));
    if (file.exists() || Glob.isLiteral(file.getPath())) {
      return List.of(file.toPath());
    }
    List<File> matches = matches(file);
    if (matches.isEmpty()) {
      throw new IOException(argument + ": no such file, and none matches it");
    }
    return matches.stream().map(File::toPath).toList();
  }

  // A File, because Windows has no Path with a star in it.
  private static List<File> matches(File pattern) {
    if (pattern.exists() || Glob.isLiteral(pattern.getPath())) {
      return pattern.exists() ? List.of(pattern) : List.of();
    }
    File parent = pattern.getParentFile();
    List<File> found = new ArrayList<>();
    for (File folder : parent == null ? List.of(new File(".")) : matches(parent)) {
      for (String name : namesIn(folder, pattern.getName())) {
        found.add(parent == null ? new File(name) : new File(folder, name));
      }
    }
    return found;
  }

  /** As in a shell, a hidden file is matched only by a pattern that starts with a dot. */
  private static List<String> namesIn(File folder, String pattern) {
    if (Glob.isLiteral(pattern)) {
      return new File(folder, pattern).exists() ? List.of(pattern) : List.of();
    }
    Glob glob = Glob.compile(pattern);
    String[] names = folder.list();
    return Arrays.stream(names == null ? new String[0] : names)
        .filter(name -> glob.matches(name) && (pattern.startsWith(".") || !name.startsWith(".")))
        .sorted()
        .toList();
  }

  private static List<Path> snapshotsIn(Path folder) throws IOException {
    if (!Files.isReadable(folder)) {
      throw new IOException(folder + ": permission denied");
    }
    List<Path> files =
        namesIn(folder.toFile(), "*").stream()
            .map(folder::resolve)
            .filter(FileArguments::isMeantAsSnapshot)
            .toList();
    if (files.isEmpty()) {
      throw new IOException(folder + ": this folder holds no snapshot");
    }
    return files;
  }

  // A damaged snapshot must be reported, not passed over like the logs beside it.
  private static boolean isMeantAsSnapshot(Path file) {
    return FileHead.of(file).kind() != FileKind.OTHER
        || (Files.isRegularFile(file) && file.toString().endsWith(".pb.gz"));
  }
}
