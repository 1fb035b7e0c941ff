package programs.bytecode;

import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Loads and links, and so verifies, every class of some jars and of some modules of the JDK. Prints
 * a count for each, and each class that the JVM rejects.
 */
public final class LinkAll {
  private LinkAll() {}

  public static void main(String[] args) throws IOException {
    List<URL> jars = new ArrayList<>();
    for (String source : args) {
      if (source.endsWith(".jar")) {
        jars.add(Path.of(source).toUri().toURL());
      }
    }
    ClassLoader loader =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    for (String source : args) {
      if (source.endsWith(".jar")) {
        try (FileSystem jar = FileSystems.newFileSystem(Path.of(source))) {
          linkAll(jar.getPath("/"), loader);
        }
      } else {
        linkAll(Path.of(URI.create("jrt:/" + source)), loader);
      }
    }
  }

  private static void linkAll(Path root, ClassLoader loader) throws IOException {
    try (Stream<Path> files = Files.walk(root)) {
      long linked =
          files
              .map(file -> root.relativize(file).toString())
              .filter(name -> name.endsWith(".class") && !name.contains("-"))
              .map(name -> name.substring(0, name.lastIndexOf('.')).replace('/', '.'))
              .filter(name -> link(name, loader))
              .count();
      System.out.println("linked " + linked);
    }
  }

  private static boolean link(String name, ClassLoader loader) {
    try {
      // Reflection links a class, and does not initialize it.
      var unused = Class.forName(name, false, loader).getDeclaredFields();
      return true;
    } catch (NoClassDefFoundError optionalDependency) {
      return false;
    } catch (ClassNotFoundException | LinkageError e) {
      System.out.println("rejected " + name + ": " + e);
      return false;
    }
  }
}
