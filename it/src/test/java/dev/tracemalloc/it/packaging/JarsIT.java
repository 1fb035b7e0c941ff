package dev.tracemalloc.it.packaging;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the published jars hold. */
class JarsIT {
  private static final Pattern GSON_CLASS =
      Pattern.compile("dev/tracemalloc/internal/shaded/gson/[\\w/$]+");
  private static final Pattern THIRD_PARTY = Pattern.compile(".*?/(shaded|lib)/[^/]+/");

  @Test
  void theOneJarExportsTheApiAlone() {
    ModuleDescriptor module =
        ModuleFinder.of(Project.JAR).find("dev.tracemalloc").orElseThrow().descriptor();
    assertThat(module.isAutomatic()).isFalse();
    assertThat(module.opens()).isEmpty();
    assertThat(module.exports().stream().filter(e -> !e.isQualified()).map(e -> e.source()))
        .containsExactly("dev.tracemalloc");
  }

  @ParameterizedTest
  @EnumSource
  void nothingCanClashWithAUsersLibraries(Artifact artifact) throws IOException {
    assertThat(ModuleFinder.of(artifact.jar("")).find(artifact.module)).isPresent();
    String own =
        artifact.apiFolder() + "([^/]+|internal/.+)|META-INF/.+(?<!class)|module-info.class";
    assertThat(Artifact.entriesOf(artifact.jar(""))).allMatch(entry -> entry.matches(own));
  }

  @Test
  void allOfGsonThatIsNamedIsBundledAndNoMore() throws IOException {
    Set<String> named = new TreeSet<>();
    List<String> entries = Artifact.entriesOf(Project.JAR);
    try (FileSystem jar = FileSystems.newFileSystem(Project.JAR)) {
      for (String entry : entries.stream().filter(name -> name.endsWith(".class")).toList()) {
        GSON_CLASS
            .matcher(Files.readString(jar.getPath(entry), ISO_8859_1))
            .results()
            .forEach(found -> named.add(found.group() + ".class"));
      }
    }

    assertThat(entries.stream().filter(entry -> entry.contains("/gson/")))
        .hasSizeBetween(1, 20)
        .containsExactlyInAnyOrderElementsOf(named);
  }

  @Test
  void everyBundledLibraryHasItsNotice() throws IOException {
    List<String> folders =
        Artifact.entriesOf(Project.JAR).stream()
            .map(THIRD_PARTY::matcher)
            .filter(Matcher::lookingAt)
            .map(Matcher::group)
            .distinct()
            .toList();
    try (FileSystem jar = FileSystems.newFileSystem(Project.JAR)) {
      assertThat(folders).isNotEmpty();
      assertThat(Files.readString(jar.getPath("META-INF/THIRD-PARTY.txt"))).contains(folders);
      assertThat(Files.readString(jar.getPath("META-INF/LICENSE"))).contains("MIT");
    }
  }

  @ParameterizedTest
  @EnumSource
  void sourcesCoverEveryClassAndJavadocTheApi(Artifact artifact) throws IOException {
    assumeTrue(System.getProperty("quick") == null, "-Dquick builds neither");
    List<String> sources =
        Artifact.entriesOf(artifact.jar("")).stream()
            .filter(entry -> entry.matches("[^$]+\\.class") && !entry.contains("/shaded/"))
            .map(entry -> entry.replace(".class", ".java"))
            .toList();
    assertThat(Artifact.entriesOf(artifact.jar("-sources"))).containsAll(sources);
    assertThat(Artifact.entriesOf(artifact.jar("-javadoc")))
        .contains(artifact.apiFolder() + "package-summary.html")
        .noneMatch(entry -> entry.contains("/internal/"));
  }
}
