package dev.tracemalloc.internal.process;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes a command's temporary folder, or says in full why it cannot. */
public final class TemporaryFolder {
  private TemporaryFolder() {}

  public static Path create() throws IOException {
    try {
      return Files.createTempDirectory("tracemalloc-");
    } catch (IOException e) {
      throw new IOException(
          "the temporary folder "
              + System.getProperty("java.io.tmpdir")
              + " cannot be written; name another with JDK_JAVA_OPTIONS=-Djava.io.tmpdir=FOLDER",
          e);
    }
  }
}
