package dev.tracemalloc.internal.graph.records;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Knows heap dumps by their first bytes, also those of other virtual machines. */
public enum DumpKind {
  HOTSPOT(""),
  ANDROID("this is an Android heap dump, and only HotSpot's are read; open it in Android Studio"),
  OPENJ9(
      "this is an OpenJ9 heap dump, and only HotSpot's are read;"
          + " open it in Eclipse Memory Analyzer with the DTFJ plug-in"),
  NONE("this is not a heap dump");

  private static final int HEAD = 64;

  private final String refusal;

  DumpKind(String refusal) {
    this.refusal = refusal;
  }

  /** Looks at the start of a file, inside gzip if need be. */
  public static DumpKind of(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return of(head(isGzip(file) ? new GZIPInputStream(in) : in));
    } catch (EOFException | ZipException brokenGzip) {
      return NONE;
    }
  }

  private static DumpKind of(String head) {
    if (head.startsWith("JAVA PROFILE 1.0.3")) {
      return ANDROID;
    } else if (head.startsWith("JAVA PROFILE")) {
      return HOTSPOT;
    }
    return head.startsWith("portable heap dump", 2) || head.startsWith("// Version: ")
        ? OPENJ9
        : NONE;
  }

  private static String head(InputStream in) throws IOException {
    try (in) {
      return new String(in.readNBytes(HEAD), ISO_8859_1);
    }
  }

  public static boolean isGzip(Path file) throws IOException {
    return head(Files.newInputStream(file)).startsWith("\037\213");
  }

  void requireHotSpot() throws DumpException {
    if (this != HOTSPOT) {
      throw new DumpException(refusal);
    }
  }
}
