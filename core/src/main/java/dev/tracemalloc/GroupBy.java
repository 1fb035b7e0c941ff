package dev.tracemalloc;

/** What the traces of one {@link Statistic} have in common. */
public enum GroupBy {
  /** The source file. */
  FILENAME,
  /** The source file and the line. */
  LINENO,
  /** The file and the line of every frame. */
  TRACEBACK,
  /** The class and the method, or the file where those are unknown. Overloads are one group. */
  METHOD,
  /** The class's package, or the file's folder where the class is unknown. */
  PACKAGE,
  /** The allocated type. */
  TYPE,
  /** The allocating thread's label. */
  LABEL,
  /** The {@link Holder}, in a snapshot that has them. */
  HOLDER,
  /** The line of {@link Traceback#ownFrame}, or of the most recent frame where there is none. */
  APP,
  /** A band of ages, such as {@code 10s to 20s}. */
  AGE;

  /** Returns whether one frame decides the group, as any {@link Counting} but the first needs. */
  public boolean isPerFrame() {
    return this == FILENAME || this == LINENO || this == METHOD || this == PACKAGE;
  }
}
