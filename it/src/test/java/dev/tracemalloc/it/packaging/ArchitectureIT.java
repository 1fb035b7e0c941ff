package dev.tracemalloc.it.packaging;

import static dev.tracemalloc.it.packaging.Architecture.AGENT;
import static dev.tracemalloc.it.packaging.Architecture.INTERNAL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.ArchRule;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** The product keeps each rule of {@link Architecture}, and each rule fails on a planted breach. */
class ArchitectureIT {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importPaths(
              Stream.concat(Stream.of("core", "junit"), Architecture.MODULES.stream())
                  .map(module -> Project.ROOT.resolve(module + "/target/classes"))
                  .toList());

  /** A rule, and the packages of a chain of classes that breaks it. */
  static Stream<Arguments> rules() {
    return Stream.of(
        arguments(Architecture.MODULES_POINT_DOWN, List.of("dev.tracemalloc", INTERNAL + "graph")),
        arguments(
            Architecture.MODULES_POINT_DOWN, List.of(INTERNAL + "report.html", AGENT + "record")),
        arguments(
            Architecture.REPORTS_READ_NO_DUMP, List.of(INTERNAL + "report", INTERNAL + "graph")),
        arguments(Architecture.LAYERS_POINT_DOWN, List.of(AGENT + "tracer", AGENT + "triggers")),
        arguments(Architecture.EACH_PACKAGE_HAS_A_LAYER, List.of(AGENT + "misc", AGENT + "record")),
        arguments(
            Architecture.NO_CYCLES,
            List.of(INTERNAL + "report", INTERNAL + "report.html", INTERNAL + "report")),
        arguments(
            Architecture.THE_HOT_PATH_NEEDS_ONLY_THE_JDK,
            List.of(AGENT + "record", "dev.tracemalloc")),
        arguments(
            Architecture.JUNIT_USES_THE_API_ALONE,
            List.of("dev.tracemalloc.junit", INTERNAL + "file")));
  }

  @ParameterizedTest(name = "{index}: {1}")
  @MethodSource("rules")
  void aRuleHoldsAndCanFail(ArchRule rule, List<String> breach, @TempDir Path folder)
      throws IOException {
    rule.check(PRODUCT);

    assertThat(rule.evaluate(plant(breach, folder)).getFailureReport().toString())
        .contains(".Planted0");
  }

  @Test
  void eachModuleKeepsToItsPackages() {
    assertThat(PRODUCT).anyMatch(type -> type.getPackageName().equals(AGENT + "record"));
    for (JavaClass type : PRODUCT) {
      String name = type.getName();
      String module =
          Architecture.MODULES.stream()
              .filter(other -> name.startsWith(INTERNAL + other + "."))
              .findFirst()
              .orElse(name.startsWith("dev.tracemalloc.junit.") ? "junit" : "core");
      assertThat(type.getSource().orElseThrow().getUri().toString())
          .contains("/" + module + "/target/classes/");
    }
  }

  /** One class in each package, with a field whose type is the next. */
  private static JavaClasses plant(List<String> packages, Path folder) throws IOException {
    for (int i = 0; i < packages.size(); i++) {
      ClassWriter type = new ClassWriter(0);
      type.visit(
          Opcodes.V17, Opcodes.ACC_PUBLIC, planted(packages, i), null, "java/lang/Object", null);
      if (i + 1 < packages.size()) {
        type.visitField(0, "next", "L" + planted(packages, i + 1) + ";", null, null);
      }
      Files.write(folder.resolve("Planted" + i + ".class"), type.toByteArray());
    }
    return new ClassFileImporter().importPath(folder);
  }

  private static String planted(List<String> packages, int index) {
    return packages.get(index).replace('.', '/') + "/Planted" + index;
  }
}
