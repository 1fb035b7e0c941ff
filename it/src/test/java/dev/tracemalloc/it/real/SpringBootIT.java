package dev.tracemalloc.it.real;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Maven;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import dev.tracemalloc.it.support.Running;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A Spring Boot service: Maven builds its fat jar, and that serves requests, both under the agent.
 */
@Tag("long")
class SpringBootIT {
  private static final Path SOURCES = Project.ROOT.resolve("it/src/test/projects/spring");
  private static final String JAR = "target/shop-1.jar";

  @TempDir static Path built;
  @TempDir Path folder;

  @BeforeAll
  static void build() throws IOException {
    Maven.in(Maven.copy(SOURCES, built), "package").run().succeeded();
  }

  @Test
  void mavenBuildsTheSameJar() throws IOException {
    Path project = Maven.copy(SOURCES, folder.resolve("project"));
    Path file = folder.resolve("maven.pb.gz");
    String agent = " -javaagent:" + Project.JAR;
    Maven.in(project, "package")
        .env("MAVEN_OPTS", Maven.OPTIONS + agent)
        .env("TRACEMALLOC", "out=" + file)
        .run()
        .succeeded();

    assertThat(project.resolve(JAR)).hasSameBinaryContentAs(built.resolve(JAR));
    assertThat(Snapshot.load(file).allocated().groups())
        .anyMatch(
            group -> group.traceback().mostRecent().filename().startsWith("org/apache/maven/"));
  }

  @OnEachJdk
  void theFatJarServesUntilItIsTerminated(Jdk jdk) throws IOException {
    Path file = folder.resolve("shop.pb.gz");
    Result result;
    try (Running shop =
        jdk.java()
            .args("-Xmx768m", "-XX:TieredStopAtLevel=1")
            .agent("frames=100,out=" + file)
            .args(
                "-jar",
                built.resolve(JAR),
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--logging.level.root=warn")
            .start()) {
      String orders =
          "http://127.0.0.1:" + shop.awaitOut("port ").substring("port ".length()) + "/orders/";
      for (int id = 1; id <= 200; id++) {
        try (InputStream body =
            URI.create(orders + id).toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
          assertThat(body).hasContent("{\"id\":" + id + ",\"item\":\"tea\"}");
        }
      }
      shop.process().toHandle().destroy();
      result = shop.finish();
    }

    assertThat(result.err()).isEmpty();
    Snapshot snapshot = Snapshot.load(file);
    assertThat(snapshot.warnings()).isEmpty();
    Expectations.check(SOURCES.resolve("src/main/java/shop/Shop.java"), "shop/Shop.java", snapshot);
    Witnesses.check(2, result.out(), snapshot);
  }
}
