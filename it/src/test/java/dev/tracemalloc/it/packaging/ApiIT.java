package dev.tracemalloc.it.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The jars hold every signature in api.txt. They may hold more. */
class ApiIT {
  private static final Path FILE = Project.ROOT.resolve("api.txt");
  private static final String REGENERATE =
      "mvn verify -Dquick -pl it -am -Dtest=none -Dit.test=ApiIT -Dsurefire.failIfNoSpecifiedTests=false -Dregenerate";

  @Test
  void noSignatureIsLost() throws IOException, ClassNotFoundException {
    Set<String> current = new TreeSet<>();
    for (Artifact artifact : Artifact.values()) {
      for (String entry : Artifact.entriesOf(artifact.jar(""))) {
        if (entry.matches(artifact.apiFolder() + "[\\w$]+\\.class")) {
          String name = entry.replace(".class", "").replace('/', '.');
          current.addAll(Signatures.of(Class.forName(name, false, getClass().getClassLoader())));
        }
      }
    }
    if (Boolean.getBoolean("regenerate")) {
      List<String> lines =
          new ArrayList<>(List.of("# The public API. Regenerate with:", "# " + REGENERATE));
      lines.addAll(current);
      Files.writeString(FILE, String.join("\n", lines) + "\n");
    }

    assertThat(current).noneMatch(line -> line.contains(".internal."));
    List<String> promised =
        Files.readAllLines(FILE).stream().filter(line -> !line.startsWith("#")).toList();
    assertThat(promised).contains("dev.tracemalloc.Tracemalloc: public static void start(int)");
    assertThat(promised.stream().filter(line -> !current.contains(line)))
        .as("lost signatures; to give them up, run: %s", REGENERATE)
        .isEmpty();
  }
}
