package dev.tracemalloc.internal.file;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;

/** Words each failure as "file: cause", with the file that the user named. */
final class FileErrors {
  private FileErrors() {}

  static FileSystemException of(Path file, String reason) {
    return new FileSystemException(file.toString(), null, reason);
  }

  static IOException naming(Path file, IOException cause, String ifMissing) {
    IOException named;
    if (cause instanceof NoSuchFileException) {
      named = new NoSuchFileException(file.toString(), null, ifMissing);
    } else if (cause instanceof AccessDeniedException) {
      named = new AccessDeniedException(file.toString(), null, "permission denied");
    } else {
      named = of(file, reason(cause));
    }
    named.initCause(cause);
    return named;
  }

  private static String reason(IOException cause) {
    String reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    String text = Objects.requireNonNullElse(reason, cause.getClass().getSimpleName());
    int bracket = text.lastIndexOf(" (");
    return cause instanceof FileNotFoundException && bracket >= 0 && text.endsWith(")")
        ? text.substring(bracket + 2, text.length() - 1)
        : text;
  }
}
