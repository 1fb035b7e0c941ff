package dev.tracemalloc.internal.graph.records;

/** Takes a dump's records. Each {@code at} is the position of the record's values in the file. */
public interface RecordVisitor {
  /** A name in the JVM's symbol table. */
  default void symbol(long id, long at, int length) {}

  default void loadedClass(int serial, long id, long name) {}

  /** A frame: its method's name, signature and source file, then its class's serial number. */
  default void frame(long id, long at) {}

  /** A thread's stack: the number of frames, then their identifiers, most recent first. */
  default void stack(int thread, long at) {}

  /** A root. For a local variable, {@code frame} counts from the most recent, or is negative. */
  default void root(RootKind kind, long id, int thread, int frame) {}

  default void classRecord(ClassRecord record) {}

  void instance(long id, long classId, long at, long length) throws DumpException;

  void objectArray(long id, long classId, long at) throws DumpException;

  void primitiveArray(long id, ValueType type, long at, int length) throws DumpException;
}
