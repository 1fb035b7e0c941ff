package dev.tracemalloc;

/** A change to how the program is traced, which lasts until {@link #close}. */
public interface Scope extends AutoCloseable {
  /** Ends the change. Closing again does nothing. */
  @Override
  void close();
}
