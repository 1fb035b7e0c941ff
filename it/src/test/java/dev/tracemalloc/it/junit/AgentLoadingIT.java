package dev.tracemalloc.it.junit;

import static dev.tracemalloc.it.junit.TestJvm.launch;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Test JVMs that start without the agent. {@link ExtensionIT} has the usual one. */
class AgentLoadingIT {
  private static final String UNMEASURABLE = "programs.junit.Unmeasurable";

  @Test
  void whereAttachIsForbiddenTheFailureGivesTheFlag() {
    spellsOutTheFlag(Jdk.oldest().java().args("-XX:+DisableAttachMechanism"), "forbids attach");
  }

  @Test
  @Tag("long")
  void soItDoesWhereAgentsAreForbidden() {
    spellsOutTheFlag(
        Jdk.atLeast(21).java().args("-XX:-EnableDynamicAgentLoading"), "EnableDynamicAgentLoading");
  }

  @Test
  @Tag("long")
  void andEvenWithoutTheApi() {
    String classPath =
        Project.classPathOf(TestJvm.junitJar("6.1"), TestJvm.programs(), TestJvm.extension());
    Result result =
        Jdk.oldest()
            .briefJava()
            .args("-cp", classPath, "org.junit.platform.console.ConsoleLauncher")
            .args("execute", "--select-class", UNMEASURABLE)
            .run();

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("<argLine>-javaagent:/path/to/tracemalloc.jar</argLine>");
  }

  @Test
  @Tag("long")
  void theLoadedAgentTakesItsOptionsFromTheProperty() {
    Fork java = Jdk.oldest().java().args("-Dtracemalloc=min-size=1k");

    assertThat(launch(java, "5.14", 1, 1, UNMEASURABLE))
        .contains("tracing is already on with the option 'min-size'");
  }

  @Test
  @Tag("long")
  void parallelTestsLoadItOnce() {
    Fork java = TestJvm.withJUnit(Jdk.atLeast(21).java(), "6.1");
    Result result = java.args("programs.junit.Launch", 2, 4, "programs.junit.Crowd").run();

    assertThat(result.succeeded().out().lines()).endsWith("34 tests, 0 wrong, tracing as found");
    assertThat(result.err()).containsOnlyOnce("A Java agent has been loaded dynamically");
  }

  private static void spellsOutTheFlag(Fork java, String cause) {
    String flag = "-javaagent:" + Project.JAR;

    assertThat(launch(java, "5.14", 1, 1, UNMEASURABLE))
        .contains("the tracemalloc agent could not be loaded: this JVM", cause)
        .contains("maven-surefire-plugin", "<argLine>" + flag + "</argLine>")
        .contains("Gradle", "jvmArgs(\"" + flag + "\")")
        .endsWith("1 tests, 0 wrong, tracing as found\n");
  }
}
