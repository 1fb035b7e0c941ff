package dev.tracemalloc.internal.agent.rewrite;

/** How much is added to a method. One that grows too large is tried again with the next. */
enum RewriteLevel {
  FULL,

  /** No site numbers: what is allocated under it takes its traceback from a stack walk. */
  WALKED,

  /** As WALKED, and its own arrays and clones are not seen. */
  FRAME_ONLY,

  NONE;

  RewriteLevel lower() {
    return switch (this) {
      case FULL -> WALKED;
      case WALKED -> FRAME_ONLY;
      case FRAME_ONLY -> NONE;
      case NONE -> throw new IllegalStateException("a method is too large as it is");
    };
  }
}
