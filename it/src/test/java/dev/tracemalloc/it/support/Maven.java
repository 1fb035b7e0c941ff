package dev.tracemalloc.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;

/** Builds a copy of a project with the Maven on the PATH. */
public final class Maven {
  /** For a JVM that lives for one build. */
  public static final String OPTIONS = "-Xmx1g -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  private Maven() {}

  public static Fork in(Path project, Object... arguments) {
    return new Fork(Project.tool("mvn"))
        .in(project)
        .env("MAVEN_OPTS", OPTIONS)
        .timeout(Duration.ofMinutes(10))
        .args("-B", "-q")
        .args(arguments);
  }

  /** Copies a project, without what was built in it, and returns the copy. */
  public static Path copy(Path project, Path copy) throws IOException {
    Files.createDirectories(copy);
    try (Stream<Path> children = Files.list(project)) {
      for (Path child : children.toList()) {
        String name = child.getFileName().toString();
        if (!Files.isDirectory(child)) {
          Files.copy(child, copy.resolve(name));
        } else if (!name.equals("target") && !name.equals(".git")) {
          copy(child, copy.resolve(name));
        }
      }
    }
    return copy;
  }
}
