package dev.tracemalloc.it.real;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Maven;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Counts and tracebacks are exact in what other compilers than javac write. */
@Tag("long")
class LanguagesIT {
  private static final Path PROJECTS = Project.ROOT.resolve("it/src/test/projects");

  @TempDir Path folder;

  @Test
  void kotlinWithCoroutines() throws IOException {
    Path project = Maven.copy(PROJECTS.resolve("kotlin"), folder.resolve("kotlin"));
    Maven.in(project, "kotlin:compile", "dependency:copy-dependencies").run().succeeded();
    String classPath =
        Project.classPathOf(
            project.resolve("target/classes"), project.resolve("target/dependency/*"));

    check(project.resolve("src/main/kotlin"), "shop/Shop.kt", 13, "-cp", classPath, "shop.ShopKt");
  }

  @Test
  void scala() throws IOException {
    Path library = Project.library("scala-library");
    String compiler =
        Project.classPathOf(
            library, Project.library("scala-reflect"), Project.library("scala-compiler"));
    Path sources = PROJECTS.resolve("scala");
    Jdk.oldest()
        .java()
        .args("-Xmx512m", "-XX:TieredStopAtLevel=1", "-cp", compiler, "scala.tools.nsc.Main")
        .args("-usejavacp", "-d", folder, sources.resolve("shop/Shop.scala"))
        .run()
        .succeeded();

    check(sources, "shop/Shop.scala", 6, "-cp", Project.classPathOf(folder, library), "shop.Shop");
  }

  @Test
  void groovyWithItsCompiler() throws IOException {
    Path sources = PROJECTS.resolve("groovy");
    check(
        sources,
        "Shop.groovy",
        2,
        "-jar",
        Project.library("groovy"),
        sources.resolve("Shop.groovy"));
  }

  private void check(Path sources, String filename, int witnesses, Object... command)
      throws IOException {
    for (Jdk jdk : Jdk.ends()) {
      Path file = folder.resolve(jdk.version() + ".pb.gz");
      String out =
          jdk.java()
              .args("-Xmx512m", "-XX:TieredStopAtLevel=1")
              .agent("frames=200,out=" + file)
              .args(command)
              .run()
              .quietly()
              .out();

      Snapshot snapshot = Snapshot.load(file);
      assertThat(snapshot.warnings()).isEmpty();
      Expectations.check(sources.resolve(filename), filename, snapshot);
      Witnesses.check(witnesses, out, snapshot);
    }
  }
}
