package dev.tracemalloc.it.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What can be said of the command without a browser. */
class ReportCommandIT {
  @TempDir Path folder;

  @BeforeEach
  void writeSnapshots() throws IOException {
    Samples.step(1).dump(folder.resolve("a.pb.gz"));
    Samples.step(2).dump(folder.resolve("b.pb.gz"));
  }

  @OnEachJdk
  void inlinesEachLibraryThatItNeedsWithItsLicence(Jdk jdk) throws IOException {
    jdk.tracemalloc("report", "-o", "out.html", "a.pb.gz").in(folder).run().quietly();
    assertThat(page())
        .contains("Mike Bostock\n\nPermission to use", "default-src 'none'")
        .doesNotContain("Leon Sorokin", "<script src", "unsafe-inline", "unsafe-eval");
    report("-o", "out.html", "a.pb.gz", "b.pb.gz", "b.pb.gz").quietly();
    assertThat(page()).contains("Leon Sorokin\n\nPermission is hereby granted");
  }

  @Test
  void theJarHoldsNoWholeWebJar() throws IOException {
    try (ZipFile jar = new ZipFile(Project.JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName)).noneMatch(name -> name.contains("webjars"));
    }
  }

  @Test
  void leavesOutWhatAFilterDropsAndSaysSo() throws IOException {
    report("-o", "out.html", "--exclude", "*/Parser.java", "a.pb.gz").quietly();
    assertThat(page()).contains("size=3000 B", "filters").doesNotContain("shop/Parser.java");
  }

  @Test
  @Tag("long")
  void findsTheSourceOfASingleFileProgram() throws IOException {
    Files.copy(
        Project.ROOT.resolve("examples/LeakyCache.java"),
        Files.createDirectory(folder.resolve("tools")).resolve("LeakyCache.java"));
    Jdk.oldest()
        .java()
        .agent("out=c.pb.gz")
        .args("tools/LeakyCache.java")
        .in(folder)
        .run()
        .quietly();
    report("-o", "out.html", "c.pb.gz").quietly();
    assertThat(page()).contains("CACHE.put(key, new byte[1024]);");
  }

  @Test
  void tellsFilesOfOneNameApart() throws IOException {
    Path other = Files.createDirectory(folder.resolve("other"));
    Files.copy(folder.resolve("b.pb.gz"), other.resolve("a.pb.gz"));
    report("-o", "out.html", "a.pb.gz", "other/a.pb.gz").quietly();
    assertThat(page()).containsPattern("<title>other.a\\.pb\\.gz");
  }

  @Test
  void badInputLosesNothing() throws IOException {
    Files.writeString(folder.resolve("out.html"), "the last report");
    Files.writeString(folder.resolve("notes.txt"), "some notes");
    assertThat(report("-o", "out.html", "a.pb.gz", "notes.txt").oneErrorLine())
        .contains("notes.txt");
    assertThat(page()).isEqualTo("the last report");

    byte[] snapshot = Files.readAllBytes(folder.resolve("a.pb.gz"));
    assertThat(report("-o", "a.pb.gz", "b.pb.gz").oneErrorLine()).contains("a.pb.gz", "be lost");
    assertThat(folder.resolve("a.pb.gz")).hasBinaryContent(snapshot);
  }

  private Result report(Object... args) {
    return Jdk.oldest().tracemalloc("report").args(args).in(folder).run();
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("out.html"));
  }
}
