package dev.tracemalloc.internal.graph.code;

import dev.tracemalloc.internal.graph.objects.HeapClass;
import dev.tracemalloc.internal.graph.objects.HeapGraph;
import dev.tracemalloc.internal.graph.records.ValueType;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Tells the classes whose insides a path leaves out. A dump does not list interfaces, so a
 * collection is known by its superclass or by the end of its name.
 */
public final class Containers {
  /** What a class has to do with collections. */
  public enum Role {
    NONE,
    /** A collection or an array of references. */
    COLLECTION,
    /** A class that is nested in a collection, such as its nodes. */
    PART,
    /** A class of the JDK that is there to refer to one object. */
    BOX
  }

  private static final List<String> MAP_ENDINGS = List.of("Map", "Multimap", "Hashtable");
  private static final List<String> ENDINGS = List.of("List", "Set", "Queue", "Deque", "Vector");
  private static final List<String> BOXES =
      List.of("java.lang.ref.", "java.util.concurrent.atomic.", "java.util.Optional");

  private final Role[] roles;
  private final boolean[] maps;

  public Containers(HeapGraph graph) {
    List<HeapClass> classes = graph.classes();
    roles = new Role[classes.size()];
    maps = new boolean[classes.size()];
    Set<String> collections = new HashSet<>(Set.of("java.util.Collections"));
    for (HeapClass type : classes) {
      maps[type.number()] = looksLikeMap(type);
      if (isMap(type) || looksLikeCollection(type)) {
        roles[type.number()] = Role.COLLECTION;
        collections.add(type.name());
      }
    }
    for (HeapClass type : classes) {
      if (roles[type.number()] == null) {
        roles[type.number()] =
            isNestedIn(collections, type) ? Role.PART : isBox(type) ? Role.BOX : Role.NONE;
      }
    }
  }

  public Role roleOf(HeapClass type) {
    return roles[type.number()];
  }

  public boolean isMap(HeapClass type) {
    return maps[type.number()];
  }

  /** Returns whether a class is a collection for certain, and not only by its name. */
  public static boolean extendsCollection(HeapClass type) {
    return type.isA("java.util.AbstractMap") || type.isA("java.util.AbstractCollection");
  }

  private static boolean looksLikeMap(HeapClass type) {
    return type.isA("java.util.AbstractMap")
        || type.isA("java.util.Dictionary")
        || MAP_ENDINGS.stream().anyMatch(type.name()::endsWith);
  }

  private static boolean looksLikeCollection(HeapClass type) {
    return type.elementType() == ValueType.OBJECT
        || extendsCollection(type)
        || ENDINGS.stream().anyMatch(type.name()::endsWith);
  }

  private static boolean isNestedIn(Set<String> collections, HeapClass type) {
    String name = type.name();
    for (int end = name.indexOf('$'); end > 0; end = name.indexOf('$', end + 1)) {
      if (collections.contains(name.substring(0, end))) {
        return !name.contains("$$Lambda");
      }
    }
    return false;
  }

  private static boolean isBox(HeapClass type) {
    return BOXES.stream().anyMatch(type.name()::startsWith);
  }
}
