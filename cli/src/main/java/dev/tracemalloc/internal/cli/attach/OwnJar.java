package dev.tracemalloc.internal.cli.attach;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;

/** The jar that this command runs from, which is also the agent. */
public final class OwnJar {
  private OwnJar() {}

  public static Path path() throws IOException {
    try {
      return Path.of(OwnJar.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot find the tracemalloc jar: " + e.getMessage(), e);
    }
  }
}
