package dev.tracemalloc;

import dev.tracemalloc.internal.source.SourceFinder;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The calls that led to an allocation, oldest first. It is immutable and never empty. It equals any
 * list of the same frames, whatever its {@link #totalNframe} and {@link #ownFrame}.
 */
public final class Traceback extends AbstractList<Frame>
    implements RandomAccess, Comparable<Traceback> {
  /** The traceback of an allocation of which nothing is known: {@code <unknown>:0}. */
  public static final Traceback UNKNOWN =
      new Traceback(new Frame[] {new Frame("<unknown>", 0)}, 1, null);

  private final Frame[] frames;
  private final int totalNframe;
  private final @Nullable Frame ownFrame;

  /** Zero until it is asked for. Threads may race to store the same number. */
  private int hash;

  private Traceback(Frame[] frames, int totalNframe, @Nullable Frame ownFrame) {
    this.ownFrame = ownFrame;
    this.frames = frames;
    this.totalNframe = Math.max(totalNframe, frames.length);
  }

  /**
   * Returns a traceback of these frames, or {@link #UNKNOWN} if there are none.
   *
   * @param totalNframe the stack's depth before it was cut; raised to the number of frames if less
   */
  public static Traceback of(List<Frame> oldestFirst, int totalNframe) {
    return oldestFirst.isEmpty()
        ? UNKNOWN
        : new Traceback(oldestFirst.toArray(new Frame[0]), totalNframe, null);
  }

  /** Returns the frame that allocated. */
  public Frame mostRecent() {
    return frames[frames.length - 1];
  }

  /** Returns the stack's depth before it was cut to the frame limit. */
  public int totalNframe() {
    return totalNframe;
  }

  /**
   * Returns the most recent frame of the user's own code, also where the frame limit has cut it
   * off. It is empty where there was none on the stack, or the snapshot does not tell.
   */
  public Optional<Frame> ownFrame() {
    return Optional.ofNullable(ownFrame);
  }

  /** Returns the same frames with another {@link #ownFrame}, or with none. */
  public Traceback withOwnFrame(@Nullable Frame frame) {
    return Objects.equals(frame, ownFrame) ? this : new Traceback(frames, totalNframe, frame);
  }

  /** Formats every frame, oldest first. See {@link #format(int, boolean)}. */
  public List<String> format() {
    return format(frames.length, false);
  }

  /** Formats some frames, oldest first. See {@link #format(int, boolean)}. */
  public List<String> format(int limit) {
    return format(limit, false);
  }

  /**
   * Returns a line for each frame, as CPython words it, each followed by its source line where that
   * is found. Sources are looked for in the folders and jars of the system property {@code
   * tracemalloc.sourcePath}, then in the source file that {@code java} was launched with, then in
   * the Maven and Gradle layouts under the working directory.
   *
   * @param limit if positive, how many of the most recent frames to keep; if negative, how many of
   *     them to drop; 0 keeps none
   */
  public List<String> format(int limit, boolean mostRecentFirst) {
    int size = frames.length;
    List<Frame> kept =
        new ArrayList<>(
            limit >= 0
                ? subList(Math.max(0, size - limit), size)
                : subList(0, Math.max(0, size + limit)));
    if (mostRecentFirst) {
      Collections.reverse(kept);
    }
    SourceFinder sources = SourceFinder.shared();
    List<String> lines = new ArrayList<>();
    for (Frame frame : kept) {
      lines.add("  File \"" + frame.filename() + "\", line " + frame.lineno());
      sources.line(frame.filename(), frame.lineno()).ifPresent(line -> lines.add("    " + line));
    }
    return List.copyOf(lines);
  }

  @Override
  public Frame get(int index) {
    return frames[index];
  }

  @Override
  public int size() {
    return frames.length;
  }

  @Override
  public int compareTo(Traceback other) {
    return Arrays.compare(frames, other.frames);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Traceback traceback
        ? hashCode() == traceback.hashCode() && Arrays.equals(frames, traceback.frames)
        : super.equals(other);
  }

  @Override
  public int hashCode() {
    int known = hash;
    if (known == 0) {
      known = Arrays.hashCode(frames);
      hash = known;
    }
    return known;
  }

  /** Returns the oldest frame as text, as CPython does. */
  @Override
  public String toString() {
    return frames[0].toString();
  }
}
