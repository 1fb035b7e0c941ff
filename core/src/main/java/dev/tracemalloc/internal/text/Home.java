package dev.tracemalloc.internal.text;

import java.io.File;

/** The user's folder, for the places where no shell has put it in for a {@code ~}. */
public final class Home {
  private Home() {}

  /** Replaces a leading {@code ~} that stands for a whole folder. */
  public static String expand(String path) {
    if (!path.equals("~")
        && !path.startsWith("~/")
        && !path.startsWith("~".concat(File.separator))) {
      return path;
    }
    // The shell goes by the variable, and user.home by the system's list of users.
    String home = File.separatorChar == '/' ? System.getenv("HOME") : null;
    return (home == null || home.isEmpty() ? System.getProperty("user.home", "~") : home)
        .concat(path.substring(1));
  }
}
