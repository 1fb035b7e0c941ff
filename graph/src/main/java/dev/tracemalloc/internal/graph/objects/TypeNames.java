package dev.tracemalloc.internal.graph.objects;

import java.util.Map;

/** Turns the JVM's own spelling of a class into that of {@link Class#getTypeName}. */
final class TypeNames {
  private static final Map<String, String> PRIMITIVES =
      Map.of(
          "Z", "boolean", "C", "char", "F", "float", "D", "double", "B", "byte", "S", "short", "I",
          "int", "J", "long");

  private TypeNames() {}

  static String of(String internal) {
    int dimensions = 0;
    while (internal.startsWith("[", dimensions)) {
      dimensions++;
    }
    String name = internal.substring(dimensions);
    if (dimensions > 0) {
      name =
          name.startsWith("L") && name.endsWith(";")
              ? name.substring(1, name.length() - 1)
              : PRIMITIVES.getOrDefault(name, name);
    }
    return name.replace('/', '.').replace("+0x", "/0x") + "[]".repeat(dimensions);
  }
}
