package dev.tracemalloc.internal.text;

import org.jspecify.annotations.Nullable;

/**
 * A place in the code as people name it in an option: a file ({@code com/acme/*}), a package
 * ({@code com.acme}, {@code com.acme.*}), a class ({@code com.acme.Cache}, {@code Cache}) or a
 * method ({@code Cache.put}), perhaps followed by {@code :LINE}. A package includes those below it,
 * and a class its nested classes.
 *
 * <p>The agent matches inside its hooks. So matching uses no lambda, no {@code +} on strings, and
 * no class that {@link #parse} has not used.
 */
public final class CodePattern {
  private static final int ANY_LINE = -1;
  private static final int MAX_LINE_DIGITS = 9;

  private final String text;
  private final int line;
  private final Glob file;
  private final @Nullable ClassPattern type;
  private final @Nullable ClassPattern owner;
  private final Glob method;

  private CodePattern(String text, String place, int line) {
    this.text = text;
    this.line = line;
    file = Glob.compile(sourceOf(place));
    String name = Glob.isLiteral(place) ? dotted(place) : place;
    int dot = name.lastIndexOf('.');
    boolean names = !isForFilesOnly(name);
    type = names ? new ClassPattern(name, true) : null;
    // "App.*" has always meant the file App.java, and not the methods of every class App.
    owner =
        names && dot > 0 ? new ClassPattern(name.substring(0, dot), Glob.isLiteral(name)) : null;
    method = Glob.compile(name.substring(dot + 1));
  }

  /** Reads a pattern. Every text is one. */
  public static CodePattern parse(String text) {
    int colon = text.lastIndexOf(':');
    CodePattern pattern =
        colon >= 0 && isLine(text.substring(colon + 1))
            ? new CodePattern(
                text, text.substring(0, colon), Integer.parseInt(text.substring(colon + 1)))
            : new CodePattern(text, text, ANY_LINE);
    var unused = pattern.matches("a/B.java", pattern.line, "a.B$C", "d");
    return pattern;
  }

  /** Returns whether the pattern names a frame. Its class and method may be "". */
  public boolean matches(String filename, int lineno, String className, String methodName) {
    if (line != ANY_LINE && line != lineno) {
      return false;
    }
    return file.matches(sourceOf(filename))
        || (type != null && type.matches(className))
        || (owner != null && method.matches(methodName) && owner.matchesItself(className));
  }

  /** Returns whether it names a class of which only the binary name is known. */
  public boolean matchesClass(String className) {
    String path = className.replace('.', '/');
    int nested = path.indexOf('$', path.lastIndexOf('/') + 2);
    return file.matches(className)
        || file.matches(path)
        || file.matches(path.concat(".java"))
        || (nested > 0 && file.matches(path.substring(0, nested).concat(".java")))
        || (type != null && type.matches(className));
  }

  /** Returns whether the pattern ends in {@code :LINE}. */
  public boolean hasLine() {
    return line != ANY_LINE;
  }

  /** Returns the pattern for every line of the same place. */
  public CodePattern withoutLine() {
    return hasLine() ? new CodePattern(place(), place(), ANY_LINE) : this;
  }

  private String place() {
    return text.substring(0, text.lastIndexOf(':'));
  }

  // These matched files before names were accepted, and must not come to match more.
  private static boolean isForFilesOnly(String pattern) {
    boolean dotless = pattern.indexOf('.') < 0 && pattern.indexOf('$') < 0;
    return pattern.isEmpty() || pattern.indexOf('/') >= 0 || (dotless && pattern.endsWith("*"));
  }

  private static String dotted(String name) {
    String dotted = name.replace('/', '.').replace('\\', '.').replace("::", ".").replace('#', '.');
    return dotted.endsWith(".") ? dotted.substring(0, dotted.length() - 1) : dotted;
  }

  // CPython takes a compiled file for its source.
  private static String sourceOf(String filename) {
    return filename.endsWith(".pyc") ? filename.substring(0, filename.length() - 1) : filename;
  }

  private static boolean isLine(String digits) {
    for (int i = 0; i < digits.length(); i++) {
      if (digits.charAt(i) < '0' || digits.charAt(i) > '9') {
        return false;
      }
    }
    return !digits.isEmpty() && digits.length() <= MAX_LINE_DIGITS;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CodePattern pattern && text.equals(pattern.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }

  /** Returns the pattern as it was typed. */
  @Override
  public String toString() {
    return text;
  }
}
