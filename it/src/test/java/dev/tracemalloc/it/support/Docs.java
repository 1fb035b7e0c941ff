package dev.tracemalloc.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the manual's code blocks, so that a test runs what a reader would copy. */
public final class Docs {
  private Docs() {}

  /** Returns the blocks of one language on a page such as {@code junit.md}, in order. */
  public static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("^```" + language + "\n(.*?)^```$", Pattern.MULTILINE | Pattern.DOTALL)
        .matcher(Files.readString(Project.ROOT.resolve("docs").resolve(page)))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
