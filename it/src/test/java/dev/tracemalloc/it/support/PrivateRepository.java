package dev.tracemalloc.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A local Maven repository that links to the user's libraries, but not to this project's. */
public record PrivateRepository(Path folder) implements AutoCloseable {
  public static PrivateRepository in(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Path group : childrenOf(Path.of(System.getProperty("it.repository")))) {
      if (!group.endsWith("dev")) {
        Files.createSymbolicLink(folder.resolve(group.getFileName()), group);
      }
    }
    return new PrivateRepository(folder);
  }

  /** What chooses it, for Maven and for Gradle. */
  public String argument() {
    return "-Dmaven.repo.local=" + folder;
  }

  /** Removes the links, so that deleting the folder cannot reach the user's files. */
  @Override
  public void close() throws IOException {
    for (Path group : childrenOf(folder)) {
      if (Files.isSymbolicLink(group)) {
        Files.delete(group);
      }
    }
  }

  private static List<Path> childrenOf(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.toList();
    }
  }
}
