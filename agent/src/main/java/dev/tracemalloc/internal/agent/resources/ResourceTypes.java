package dev.tracemalloc.internal.agent.resources;

import dev.tracemalloc.internal.agent.stacks.OptionPattern;
import dev.tracemalloc.internal.options.Option;
import java.util.List;

/** Recognizes the application's classes that are resources, or that hand out connections. */
final class ResourceTypes {
  private static final int NAMED = 1;
  private static final int CONNECTOR = 2;

  private final List<String> patterns;
  private final OptionPattern[] matchers;

  // The values are the JDK's, so they pin no loader.
  private final ClassValue<Integer> roles =
      new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
          return rolesOf(type);
        }
      };

  /** Takes the values of {@code resource=}. */
  ResourceTypes(List<String> patterns) {
    this.patterns = patterns;
    matchers = OptionPattern.of(Option.RESOURCE, patterns);
  }

  boolean hasPatterns() {
    return !patterns.isEmpty();
  }

  boolean hasPatternsOf(ResourceTypes other) {
    return patterns.equals(other.patterns);
  }

  /** Patterns may be written for the class's name, or for its file as in a traceback. */
  boolean names(String className) {
    return OptionPattern.anyMatchesClass(matchers, className);
  }

  /** Whether a pattern names this closeable class or one of its supertypes. */
  boolean isNamed(Class<?> type) {
    return AutoCloseable.class.isAssignableFrom(type) && (roles.get(type) & NAMED) != 0;
  }

  /** Whether the class is a JDBC driver or data source. By name, since java.sql may be absent. */
  boolean isConnector(Class<?> type) {
    for (Class<?> face : type.getInterfaces()) {
      if (isConnectorInterface(face) || isConnector(face)) {
        return true;
      }
    }
    return type.getSuperclass() != null && isConnector(type.getSuperclass());
  }

  /** As {@link #isConnector}, remembered. */
  boolean connects(Object receiver) {
    return (roles.get(receiver.getClass()) & CONNECTOR) != 0;
  }

  private int rolesOf(Class<?> type) {
    return (isConnector(type) ? CONNECTOR : 0) | (namesSupertype(type) ? NAMED : 0);
  }

  private boolean namesSupertype(Class<?> type) {
    for (Class<?> face : type.getInterfaces()) {
      if (namesSupertype(face)) {
        return true;
      }
    }
    Class<?> parent = type.getSuperclass();
    return names(type.getName()) || (parent != null && namesSupertype(parent));
  }

  private static boolean isConnectorInterface(Class<?> face) {
    return face.getName().equals("java.sql.Driver")
        || face.getName().equals("javax.sql.DataSource");
  }
}
