package dev.tracemalloc.it.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.h2.Driver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.bytecode.LinkAll;

/** The JVM's verifier accepts every class of whole libraries once it is rewritten. */
class VerifierIT {
  @TempDir Path folder;

  @OnEachJdk
  @Tag("long")
  void javaBaseH2AndJackson(Jdk jdk) throws IOException {
    verify(
        jdk,
        Map.of(
            "java.base",
            6000,
            Project.locationOf(Driver.class),
            950,
            Project.locationOf(ObjectMapper.class),
            700,
            Project.locationOf(JsonParser.class),
            150));
  }

  /** JUnit 4 is in class files of Java 5, and ASM 3 in those of Java 1.2. */
  @Test
  @Tag("long")
  void kotlinScalaGroovyAndOldJava() throws IOException {
    verify(
        Jdk.oldest(),
        Map.of(
            Project.library("kotlin-stdlib"),
            900,
            Project.library("kotlinx-coroutines-core-jvm"),
            700,
            Project.library("scala-library"),
            2500,
            Project.library("groovy"),
            4000,
            Project.library("junit"),
            300,
            Project.library("asm"),
            20));
  }

  /** Takes jars and modules, each with the least number of classes that it has. */
  private void verify(Jdk jdk, Map<Object, Integer> least) throws IOException {
    Path file = folder.resolve("exit.pb.gz");
    Object[] sources = least.keySet().toArray();
    List<String> lines =
        jdk.java()
            .args("-Xmx512m", "-Xverify:all", "-XX:TieredStopAtLevel=1")
            .agent("sample=1m,sampler=bytecode,out=" + file)
            .main(LinkAll.class, sources)
            .run()
            .quietly()
            .out()
            .lines()
            .toList();

    assertThat(lines).allMatch(line -> line.startsWith("linked ")).hasSize(sources.length);
    for (int i = 0; i < sources.length; i++) {
      assertThat(Integer.parseInt(lines.get(i).substring("linked ".length())))
          .as("classes of %s", sources[i])
          .isGreaterThan(least.get(sources[i]));
    }
    // A class that was loaded as it is would pass the verifier too.
    assertThat(Snapshot.load(file).warnings())
        .allMatch(warning -> warning.contains("could not be rewritten in full (it would pass the"))
        .hasSizeLessThan(3);
  }
}
