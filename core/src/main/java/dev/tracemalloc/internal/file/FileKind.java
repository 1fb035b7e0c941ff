package dev.tracemalloc.internal.file;

/** What a file holds, going by its content. */
public enum FileKind {
  PROFILE("a snapshot"),
  PICKLE("a CPython snapshot"),
  RECORDING("a Flight Recorder file"),
  HEAP_DUMP("a heap dump"),
  /** Anything that no command reads. */
  OTHER("another file");

  private final String noun;

  FileKind(String noun) {
    this.noun = noun;
  }

  /** Returns what a message calls such a file, with its article. */
  public String noun() {
    return noun;
  }
}
