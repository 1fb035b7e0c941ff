package dev.tracemalloc.internal.file;

import java.io.IOException;

/** Says why some bytes are not a snapshot, in words that follow the file's name. */
final class FormatException extends IOException {
  private static final long serialVersionUID = 1;

  FormatException(String reason) {
    super(reason);
  }

  static FormatException corrupt(String detail) {
    return new FormatException("the file is corrupt: " + detail);
  }

  static FormatException endsEarly() {
    return new FormatException("the file ends early; was it copied while being written?");
  }
}
