package dev.tracemalloc.internal.recordings;

import java.io.IOException;

/** Stops a reader before a file fills the heap. */
public interface Budget {
  /** Accounts for about this many bytes that the reader is going to keep. */
  void spend(long bytes) throws IOException;
}
