package programs.cost;

/** A second source file, for patterns to tell apart. */
final class Elsewhere {
  private Elsewhere() {}

  static Object make() {
    return new char[4];
  }
}
