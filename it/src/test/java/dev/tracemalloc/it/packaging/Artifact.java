package dev.tracemalloc.it.packaging;

import dev.tracemalloc.Tracemalloc;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What users depend on. */
enum Artifact {
  TRACEMALLOC("cli/target/tracemalloc", "dev.tracemalloc"),
  JUNIT("junit/target/tracemalloc-junit", "dev.tracemalloc.junit");

  private final String stem;

  /** The name of the module, and of its one public package. */
  final String module;

  Artifact(String stem, String module) {
    this.stem = stem;
    this.module = module;
  }

  /** The suffix is empty, {@code -sources} or {@code -javadoc}. */
  Path jar(String suffix) {
    return Project.ROOT.resolve(stem + "-" + version() + suffix + ".jar");
  }

  static String version() {
    return Tracemalloc.class.getPackage().getImplementationVersion();
  }

  String apiFolder() {
    return module.replace('.', '/') + "/";
  }

  static List<String> entriesOf(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName).toList();
    }
  }
}
