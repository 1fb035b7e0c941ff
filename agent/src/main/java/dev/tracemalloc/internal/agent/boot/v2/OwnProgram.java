package dev.tracemalloc.internal.agent.boot.v2;

import java.io.File;
import java.io.IOException;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;

/**
 * Knows the product's own JVMs. JAVA_TOOL_OPTIONS gives them the agent too, which would then write
 * over the snapshot that a command was asked to read.
 */
final class OwnProgram {
  private static final String MODULE = "dev.tracemalloc";
  private static final String INTERNAL = MODULE + ".internal.";

  private OwnProgram() {}

  static boolean isRunning() {
    String command = System.getProperty("sun.java.command", "") + " ";
    String classPath = System.getProperty("java.class.path", "");
    return command.startsWith(INTERNAL)
        || MODULE.equals(System.getProperty("jdk.module.main"))
        || (command.startsWith(classPath + " ") && mainClassOf(classPath).startsWith(INTERNAL));
  }

  private static String mainClassOf(String path) {
    try (JarFile jar = new JarFile(new File(path), false)) {
      Manifest manifest = jar.getManifest();
      return manifest == null
          ? ""
          : String.valueOf(manifest.getMainAttributes().getValue(Attributes.Name.MAIN_CLASS));
    } catch (IOException noJar) {
      return "";
    }
  }
}
