package dev.tracemalloc.it.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import dev.tracemalloc.it.support.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.hosts.Confined;
import programs.hosts.Sandbox;

/** Hosts that limit what the code in them may load or do. */
class SandboxesIT {
  @TempDir Path folder;

  @OnEachJdk
  void aLoaderThatAdmitsOnlyListedClasses(Jdk jdk) {
    Result result =
        jdk.java().args("-Xmx256m", "-XX:TieredStopAtLevel=1").agent("1").main(Sandbox.class).run();
    assertThat(result.quietly().out()).isEqualTo(Sandbox.Script.class.getName());
  }

  @Test
  void aSecurityManagerThatTheProgramInstalls() throws IOException {
    Path file = folder.resolve("confined.pb.gz");
    try (Running program =
        confined("-Djava.security.manager=allow", "top=200ms,out=" + file).start()) {
      program.awaitErr("programs/hosts/Confined.java");
      Result result = program.finish();
      assertThat(result.status()).isEqualTo(7);
      assertThat(result.err()).doesNotContain("denied");
    }
    Expectations.check(Confined.class, Snapshot.load(file));
  }

  @Test
  void aSecurityManagerAtLaunchNeedsAGrant() throws IOException {
    Path file = folder.resolve("confined.pb.gz");
    Result refused = confined("-Djava.security.manager", "out=" + file).run();
    assertThat(refused.status()).isEqualTo(2);
    assertThat(ownLines(refused))
        .singleElement()
        .asString()
        .contains("java.security.AllPermission");

    Path policy = folder.resolve("policy");
    Files.writeString(
        policy,
        "grant codeBase \""
            + Project.JAR.toUri()
            + "\" { permission java.security.AllPermission; };");
    Fork granted = confined("-Djava.security.manager", "out=" + file);
    Result result = granted.env("JDK_JAVA_OPTIONS", "-Djava.security.policy=" + policy).run();
    assertThat(ownLines(result)).isEmpty();
    assertThat(result.status()).isEqualTo(7);
    Expectations.check(Confined.class, Snapshot.load(file));
  }

  private static Fork confined(String manager, String options) {
    assumeTrue(Jdk.oldest().version() < 24, "later JDKs have no security manager");
    return Jdk.oldest()
        .java()
        .args("-Xmx256m", "-XX:TieredStopAtLevel=1", manager)
        .agent(options)
        .args("-cp", Project.locationOf(Confined.class), Confined.class.getName());
  }

  private static List<String> ownLines(Result result) {
    return result.err().lines().filter(line -> !line.matches("(WARNING|NOTE): .*")).toList();
  }
}
