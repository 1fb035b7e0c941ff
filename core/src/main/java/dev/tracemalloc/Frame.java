package dev.tracemalloc;

import dev.tracemalloc.internal.text.CodePoints;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One call in a {@link Traceback}. Frames sort by file, line, class and method.
 *
 * @param filename the package's folder and the source file, such as {@code com/acme/Cache.java}
 * @param lineno the line, or 0 without debug information
 * @param className the class's binary name, or "" where unknown
 * @param methodName the method's name, or "" where unknown
 */
public record Frame(String filename, int lineno, String className, String methodName)
    implements Comparable<Frame> {
  public Frame {
    Objects.requireNonNull(filename, "filename");
    Objects.requireNonNull(className, "className");
    Objects.requireNonNull(methodName, "methodName");
  }

  /** A frame of which only the file and the line are known. */
  public Frame(String filename, int lineno) {
    this(filename, lineno, "", "");
  }

  /** Returns {@code class.method}, or the part of it that is known, which may be "". */
  public String qualifiedMethod() {
    return className.isEmpty() || methodName.isEmpty()
        ? className + methodName
        : className + "." + methodName;
  }

  @Override
  public int compareTo(Frame other) {
    int order = compareLines(other);
    order = order != 0 ? order : className.compareTo(other.className);
    return order != 0 ? order : methodName.compareTo(other.methodName);
  }

  /** CPython's order, which knows only the file and the line. */
  int compareLines(Frame other) {
    int order = CodePoints.compare(filename, other.filename);
    return order != 0 ? order : Integer.compare(lineno, other.lineno);
  }

  // Lines of one file are close together, and would cancel out in a list's hash if not spread.
  int lineHash() {
    int hash = (filename.hashCode() + lineno) * 0x9E3779B9;
    return (hash ^ (hash >>> 15)) * 0x85EBCA6B;
  }

  // Written out because a record's own methods load dozens of classes into the traced program.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame frame
        && lineno == frame.lineno
        && filename.equals(frame.filename)
        && className.equals(frame.className)
        && methodName.equals(frame.methodName);
  }

  @Override
  public int hashCode() {
    return lineHash() + 31 * className.hashCode() + methodName.hashCode();
  }

  /** Returns {@code filename:lineno}. */
  @Override
  public String toString() {
    return filename + ":" + lineno;
  }
}
