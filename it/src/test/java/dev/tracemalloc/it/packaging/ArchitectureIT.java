package dev.tracemalloc.it.packaging;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.tracemalloc.it.support.Project;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Dependencies point down the order of the modules, and the hot path depends on the JDK alone. */
class ArchitectureIT {
  private static final List<String> LOWEST_FIRST = List.of("core", "report", "agent", "cli");
  private static final String AGENT = "dev.tracemalloc.internal.agent.";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              LOWEST_FIRST.stream().map(m -> Project.ROOT.resolve(m + "/target/classes")).toList());

  @Test
  void eachModuleKeepsToItsPackages() {
    for (JavaClass type : CLASSES) {
      URI file = type.getSource().orElseThrow().getUri();
      String module =
          LOWEST_FIRST.stream()
              .filter(
                  m ->
                      !m.equals("core")
                          && type.getName().startsWith("dev.tracemalloc.internal." + m + "."))
              .findFirst()
              .orElse("core");
      assertThat(file.toString()).contains("/" + module + "/target/classes/");
    }
  }

  @Test
  void noModuleDependsOnOneAboveIt() {
    for (int i = 1; i < LOWEST_FIRST.size(); i++) {
      String[] above =
          LOWEST_FIRST.stream()
              .skip(i)
              .map(m -> "dev.tracemalloc.internal." + m + "..")
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideOutsideOfPackages(above)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(above)
          .check(CLASSES);
    }
  }

  @Test
  void theRecorderNeedsOnlyWhatTheBootLoaderHas() {
    classes()
        .that()
        .resideInAPackage(AGENT + "record")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(AGENT + "record", "java..", "jdk.internal..", "sun..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void theRewriterKnowsNoSession() {
    noClasses()
        .that()
        .resideInAnyPackage(AGENT + "rewrite", AGENT + "bridge", AGENT + "boot")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(AGENT + "session")
        .check(CLASSES);
  }
}
