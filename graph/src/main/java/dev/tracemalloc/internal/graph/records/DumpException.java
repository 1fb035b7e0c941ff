package dev.tracemalloc.internal.graph.records;

import java.io.IOException;

/** Says why a dump cannot be analysed, in words that follow the file's name. */
public class DumpException extends IOException {
  private static final long serialVersionUID = 1;

  public DumpException(String reason) {
    super(reason);
  }

  public static DumpException corrupt(String detail) {
    return new DumpException("the heap dump is corrupt: " + detail + "; copy or take it again");
  }

  public static DumpException endsEarly() {
    return new DumpException(
        "the heap dump ends early; was the disk full, or was it copied while being written?");
  }
}
