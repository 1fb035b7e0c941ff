package dev.tracemalloc.it.hosts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Jars;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mockito.Mockito;
import programs.hosts.Backdater;
import programs.hosts.Guest;
import programs.hosts.Mocking;

/** The tracer beside agents that rewrite the same classes, before it and after it. */
class OtherAgentsIT {
  private static final String TRACER = "-javaagent:" + Project.JAR;
  private static final String MOCKITO = "-javaagent:" + Project.locationOf(Mockito.class);

  @TempDir Path folder;

  @Test
  @Tag("long")
  void beforeJacocoAndMockito() throws IOException {
    mock(Jdk.oldest(), TRACER, jacoco(), MOCKITO);
  }

  @Tag("long")
  @Test
  void beforeThemOnANewJdk() throws IOException {
    mock(Jdk.atLeast(25), TRACER, jacoco(), MOCKITO);
  }

  @Tag("long")
  @OnEachJdk
  void afterJacocoAndMockito(Jdk jdk) throws IOException {
    mock(jdk, MOCKITO, jacoco(), TRACER);
  }

  @Test
  void aClassFileNewerThanAsmIsTraced() throws IOException {
    String name = Guest.class.getName().replace('.', '/');
    byte[] bytes = Files.readAllBytes(Project.locationOf(Guest.class).resolve(name + ".class"));
    bytes[7] = Backdater.FUTURE;
    Files.createDirectories(folder.resolve(name).getParent());
    Files.write(folder.resolve(name + ".class"), bytes);
    Map<String, String> manifest =
        Map.of("Premain-Class", Backdater.class.getName(), "Can-Retransform-Classes", "true");
    Path backdater = Jars.write(folder.resolve("backdater.jar"), manifest, Backdater.class);
    Path file = folder.resolve("guest.pb.gz");

    Result result =
        Jdk.oldest()
            .java()
            .args(TRACER, "-javaagent:" + backdater, "-cp", folder, Guest.class.getName(), file)
            .run();

    assertThat(result.quietly().out()).contains("backdated " + name);
    Expectations.check(Guest.class, Snapshot.load(file));
  }

  private String jacoco() {
    return "-javaagent:"
        + Project.library("org.jacoco.agent-runtime")
        + "=destfile="
        + folder.resolve("jacoco.exec");
  }

  private void mock(Jdk jdk, Object... agents) throws IOException {
    Path file = folder.resolve("mocking.pb.gz");
    // Mockito extends the boot class path, which makes the JVM warn unless sharing is off.
    Result result =
        jdk.java()
            .args("-Xmx512m", "-Xshare:off", "-XX:TieredStopAtLevel=1")
            .args(agents)
            .main(Mocking.class, file)
            .run();

    assertThat(result.quietly().out().lines())
        .containsExactly("stubbed", "1970-01-01T00:00:00Z", "true 1");
    Snapshot snapshot = Snapshot.load(file);
    Expectations.check(Mocking.class, snapshot);
    assertThat(snapshot.warnings()).isEmpty();
    assertThat(folder.resolve("jacoco.exec"))
        .content(ISO_8859_1)
        .contains("programs/hosts/Mocking$Store");
  }
}
