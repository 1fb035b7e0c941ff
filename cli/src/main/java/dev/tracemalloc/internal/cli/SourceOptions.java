package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.source.SourceFinder;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that says where source lines come from. */
final class SourceOptions {
  @Option(
      names = "--source-path",
      paramLabel = "DIRS-OR-JARS",
      description =
          "Folders and jars of sources, separated as in a class path. The Maven and Gradle layouts under the working directory are searched after them. Repeatable.")
  List<String> paths = new ArrayList<>();

  /** Throws {@link IllegalArgumentException} if a root does not exist. */
  SourceFinder finder() {
    List<Path> roots = new ArrayList<>();
    for (String path : paths) {
      for (String root : path.split(File.pathSeparator, -1)) {
        if (!Files.exists(Path.of(root))) {
          throw new IllegalArgumentException(root + ": no such folder or jar, in --source-path");
        }
        roots.add(Path.of(root).toAbsolutePath());
      }
    }
    return SourceFinder.standard(roots);
  }
}
