package dev.tracemalloc.internal.source;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the source folders of a Maven or Gradle project and of its modules. */
final class Layouts {
  private static final int MODULE_DEPTH = 3;
  // The working directory may be a home folder, or the root of the disk.
  private static final int MAX_FOLDERS = 2000;
  private static final List<String> LANGUAGES = List.of("java", "kotlin", "scala", "groovy");
  private static final Set<String> NOT_MODULES = Set.of("src", "target", "build", "node_modules");

  private Layouts() {}

  /** Returns the project's folder itself and its source folders, the nearest first. */
  static List<Path> under(Path project) {
    List<Path> roots = new ArrayList<>(List.of(project));
    Queue<Path> modules = new ArrayDeque<>(List.of(project));
    for (int seen = 0; seen < MAX_FOLDERS && !modules.isEmpty(); seen++) {
      Path module = modules.remove();
      Path src = module.resolve("src");
      for (Path sourceSet : folders(src)) {
        LANGUAGES.stream().map(sourceSet::resolve).filter(Layouts::isFolder).forEach(roots::add);
      }
      if (isFolder(src)) {
        roots.add(src);
      }
      if (module.getNameCount() - project.getNameCount() < MODULE_DEPTH) {
        folders(module).stream()
            .filter(folder -> !NOT_MODULES.contains(folder.toFile().getName()))
            .forEach(modules::add);
      }
    }
    return roots;
  }

  /** Returns the folder of the source file that starts a command, if it is inside the project. */
  static @Nullable Path folderOfProgram(Path project, String command) {
    int end = (command + " ").indexOf(".java ");
    try {
      Path file = project.resolve(command.substring(0, Math.max(0, end)) + ".java").normalize();
      // The first test keeps a name from elsewhere, such as a network share, from being touched.
      boolean inside =
          file.startsWith(project.normalize())
              && Files.isRegularFile(file)
              && file.toRealPath().startsWith(project.toRealPath());
      return inside ? file.getParent() : null;
    } catch (IOException | InvalidPathException notAFile) {
      return null;
    }
  }

  private static List<Path> folders(Path parent) {
    File[] children =
        parent.toFile().listFiles(f -> !f.getName().startsWith(".") && f.isDirectory());
    return children == null
        ? List.of()
        : Arrays.stream(children).map(File::toPath).sorted().toList();
  }

  private static boolean isFolder(Path path) {
    return path.toFile().isDirectory();
  }
}
