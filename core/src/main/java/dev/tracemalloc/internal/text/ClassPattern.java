package dev.tracemalloc.internal.text;

/** The part of a {@link CodePattern} that looks at a class's binary name. */
final class ClassPattern {
  private final String text;
  private final Glob glob;
  private final boolean literal;
  private final boolean maySkipPackage;

  ClassPattern(String text, boolean maySkipPackage) {
    this.text = text;
    glob = Glob.compile(text);
    literal = Glob.isLiteral(text);
    this.maySkipPackage = maySkipPackage && literal;
    var unused = matches("a.B$C");
  }

  /** Returns whether it names the class, a class around it, or a package above it. */
  boolean matches(String className) {
    if (literal && className.startsWith(text) && className.startsWith(".", text.length())) {
      return true;
    }
    for (int end = className.length(); end > 0; end = className.lastIndexOf('$', end - 1)) {
      if (matchesItself(className.substring(0, end))) {
        return true;
      }
    }
    return false;
  }

  boolean matchesItself(String className) {
    String simple = className.substring(className.lastIndexOf('.') + 1);
    return !className.isEmpty() && (spells(className) || (maySkipPackage && spells(simple)));
  }

  private boolean spells(String name) {
    return glob.matches(name) || (literal && text.equals(name.replace('$', '.')));
  }
}
