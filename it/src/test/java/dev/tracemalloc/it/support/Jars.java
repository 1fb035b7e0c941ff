package dev.tracemalloc.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Packs some of the tests' programs into a jar of their own. */
public final class Jars {
  private Jars() {}

  /** Writes the classes, with those nested in them, and returns the file. */
  public static Path write(Path file, Map<String, String> attributes, Class<?>... classes)
      throws IOException {
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    attributes.forEach(manifest.getMainAttributes()::putValue);
    try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(file), manifest)) {
      for (Class<?> outer : classes) {
        for (Class<?> type : outer.getNestMembers()) {
          String name = type.getName().replace('.', '/') + ".class";
          jar.putNextEntry(new JarEntry(name));
          Files.copy(Project.locationOf(type).resolve(name), jar);
        }
      }
    }
    return file;
  }
}
