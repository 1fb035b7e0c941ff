package dev.tracemalloc;

import dev.tracemalloc.internal.text.Glob;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Keeps or drops traces by the file that allocated them. A pattern must match the whole of {@link
 * Frame#filename}, in the same letter case: {@code *} is any text, slashes included, {@code ?} any
 * character, {@code [abc]} one of a set and {@code [!abc]} one outside it. Filters are immutable.
 */
public final class Filter implements TraceFilter {
  private final boolean inclusive;
  private final Glob glob;
  private final @Nullable Integer lineno;
  private final boolean allFrames;
  private final @Nullable Integer domain;

  private Filter(
      boolean inclusive,
      Glob glob,
      @Nullable Integer lineno,
      boolean allFrames,
      @Nullable Integer domain) {
    this.inclusive = inclusive;
    this.glob = glob;
    this.lineno = lineno;
    this.allFrames = allFrames;
    this.domain = domain;
  }

  /** Keeps the traces whose most recent frame is in a matching file. */
  public static Filter include(String pattern) {
    return new Filter(true, Glob.compile(normalize(pattern)), null, false, null);
  }

  /** Drops the traces whose most recent frame is in a matching file. */
  public static Filter exclude(String pattern) {
    return new Filter(false, Glob.compile(normalize(pattern)), null, false, null);
  }

  /** Returns a filter that matches only this line of the files. */
  public Filter lineno(int lineno) {
    return new Filter(inclusive, glob, lineno, allFrames, domain);
  }

  /** Returns the only line that matches, if there is one. */
  public OptionalInt lineno() {
    return lineno == null ? OptionalInt.empty() : OptionalInt.of(lineno);
  }

  /** Returns a filter that looks at every frame, not only the most recent. */
  public Filter allFrames() {
    return new Filter(inclusive, glob, lineno, true, domain);
  }

  /** Returns whether the filter looks at every frame. */
  public boolean isAllFrames() {
    return allFrames;
  }

  /** Returns a filter that matches only traces of this domain. */
  public Filter domain(int domain) {
    return new Filter(inclusive, glob, lineno, allFrames, domain);
  }

  /** Returns the only domain that matches, if there is one. */
  public OptionalInt domain() {
    return domain == null ? OptionalInt.empty() : OptionalInt.of(domain);
  }

  /** Returns the pattern for file names. */
  public String filenamePattern() {
    return glob.toString();
  }

  @Override
  public boolean inclusive() {
    return inclusive;
  }

  @Override
  public boolean matches(int domain, Traceback traceback) {
    if (this.domain != null && this.domain != domain) {
      return false;
    }
    for (int i = allFrames ? 0 : traceback.size() - 1; i < traceback.size(); i++) {
      Frame frame = traceback.get(i);
      if ((lineno == null || lineno == frame.lineno())
          && glob.matches(normalize(frame.filename()))) {
        return true;
      }
    }
    return false;
  }

  // CPython takes a compiled file for its source, and its snapshots open here too.
  private static String normalize(String filename) {
    return filename.endsWith(".pyc") ? filename.substring(0, filename.length() - 1) : filename;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Filter filter
        && inclusive == filter.inclusive
        && filenamePattern().equals(filter.filenamePattern())
        && Objects.equals(lineno, filter.lineno)
        && allFrames == filter.allFrames
        && Objects.equals(domain, filter.domain);
  }

  @Override
  public int hashCode() {
    return Objects.hash(inclusive, filenamePattern(), lineno, allFrames, domain);
  }

  @Override
  public String toString() {
    return (inclusive ? "include " : "exclude ")
        + glob
        + (lineno == null ? "" : ":" + lineno)
        + (allFrames ? " in any frame" : "")
        + (domain == null ? "" : " in domain " + domain);
  }
}
