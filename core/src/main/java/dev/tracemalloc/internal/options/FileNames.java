package dev.tracemalloc.internal.options;

import dev.tracemalloc.internal.text.Home;
import java.io.File;

/** Completes the name of a file to write, where it starts with {@code ~} or ends in a slash. */
public final class FileNames {
  /** The name of periodic snapshots, where none is given. */
  public static final String SERIES = "tracemalloc-$pid-$counter.pb.gz";

  private FileNames() {}

  /** Returns the template in full. {@code inFolder} names the file if it gives only a folder. */
  public static String complete(String template, String inFolder) {
    String name =
        Home.expand(template).equals(template)
            ? template
            : quote(Home.expand("~")).concat(template.substring(1));
    return name.endsWith("/") || name.endsWith(File.separator) ? name.concat(inFolder) : name;
  }

  /** Returns the template that gives exactly this name. */
  public static String quote(String name) {
    return name.replace("$", "$$").replace("%", "%%");
  }
}
