package dev.tracemalloc.internal.graph.paths;

/**
 * A root or a field, as a path names it.
 *
 * @param number counts the distinct steps
 * @param text its name in a path
 * @param brief its name in a key
 * @param own whether it lies in the user's own code
 */
public record Step(int number, Kind kind, String text, String brief, boolean own) {
  /** What sort of step it is. */
  public enum Kind {
    ROOT,
    /** The root of what the tracer and the source launcher hold. */
    HIDDEN,
    /** The root of objects that have no path, and that may be garbage. */
    LOOSE,
    FIELD,
    /** To a class, to its loader, or to a static field that exists in several copies. */
    CODE,
    /** A static field that is no root, but whose name alone tells which it is. */
    STATIC
  }
}
