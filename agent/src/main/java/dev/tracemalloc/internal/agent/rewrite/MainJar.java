package dev.tracemalloc.internal.agent.rewrite;

import java.io.File;
import java.io.IOException;
import java.util.Enumeration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipEntry;

/**
 * What the launch tells of the program's main class and of its jar.
 *
 * @param mainClass its name, or "" where the jar only launches the classes that it has nested
 * @param libraries how the packages start of the libraries that were unpacked into the jar
 */
record MainJar(String mainClass, List<String> libraries) {
  private static final String POMS = "META-INF/maven/";

  /** Takes the properties {@code sun.java.command} and {@code java.class.path}. */
  static MainJar of(String command, String classPath) {
    if (!classPath.isEmpty()
        && (command + " ").startsWith(classPath + " ")
        && new File(classPath).isFile()) {
      try (JarFile jar = new JarFile(classPath, false)) {
        return read(jar);
      } catch (IOException unreadable) {
        // The JVM is about to say so.
      }
    }
    String first = command.substring(0, (command + " ").indexOf(' '));
    return new MainJar(first.substring(first.indexOf('/') + 1), List.of());
  }

  /** Whether a class in the main class's jar belongs to a library. */
  boolean isLibrary(String className) {
    for (int i = 0; i < libraries.size(); i++) {
      if (className.startsWith(libraries.get(i))) {
        return true;
      }
    }
    return false;
  }

  private static MainJar read(JarFile jar) throws IOException {
    Manifest manifest = jar.getManifest();
    String main =
        manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.MAIN_CLASS);
    Set<String> libraries = new HashSet<>();
    for (Enumeration<? extends ZipEntry> entries = jar.entries(); entries.hasMoreElements(); ) {
      String name = entries.nextElement().getName();
      if (main == null || OwnClasses.isInClassesFolder(name)) {
        return new MainJar("", List.of());
      } else if (name.startsWith(POMS) && name.endsWith("/pom.properties")) {
        String maker = makerOf(name.substring(POMS.length(), name.indexOf('/', POMS.length())));
        if (!main.startsWith(maker)) {
          libraries.add(maker);
        }
      }
    }
    return new MainJar(main == null ? "" : main.strip(), List.copyOf(libraries));
  }

  /** The first two names of a Maven group, which its packages mostly start with. */
  private static String makerOf(String group) {
    int second = group.indexOf('.', group.indexOf('.') + 1);
    return (second < 0 ? group : group.substring(0, second)) + ".";
  }
}
