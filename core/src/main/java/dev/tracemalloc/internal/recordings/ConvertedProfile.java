package dev.tracemalloc.internal.recordings;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.facts.SourceFacts;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A pprof profile from async-profiler's converter. It has one number for each stack, in bytes or in
 * samples, and the allocated class as the last frame. It does not say whether the numbers are of
 * all allocations or of the live ones.
 */
public final class ConvertedProfile {
  private static final Pattern CLASS = Pattern.compile("[\\p{L}\\w$][\\p{L}\\w$./]*");

  private final boolean heap;
  private final boolean bytes;

  private ConvertedProfile(boolean heap, boolean bytes) {
    this.heap = heap;
    this.bytes = bytes;
  }

  /** Recognizes a profile by the name and the unit of its only sample type. */
  public static Optional<ConvertedProfile> of(String name, String unit) {
    boolean heap = name.equals("allocations");
    return heap || name.equals("malloc")
        ? Optional.of(new ConvertedProfile(heap, unit.equals("bytes")))
        : Optional.empty();
  }

  /** Makes a row of a sample whose functions' names were split at their last dot. */
  public TraceRow row(Traceback stack, long value) {
    List<Frame> frames = new ArrayList<>(stack);
    Collections.reverse(frames);
    String type = heap ? JavaNames.typeName(frames.remove(0).qualifiedMethod()) : "";
    frames.replaceAll(ConvertedProfile::javaOrNative);
    Place place =
        new Place(
            heap ? Place.HEAP : Place.NATIVE,
            heap ? type : JavaNames.nativeCaller(frames),
            JavaNames.traceback(frames));
    return bytes ? place.row(0, value, 0, value) : place.row(value, 0, value, 0);
  }

  /** Says what the profile leaves open. */
  public void describe(Snapshot.Builder snapshot) {
    String doubt =
        "async-profiler's pprof does not say whether it counts live memory or all allocations;"
            + " name the .jfr file that it was made from";
    snapshot
        .tracebackLimit(JavaNames.FRAME_LIMIT)
        .sampleInterval(SourceFacts.UNKNOWN_INTERVAL)
        .fact(SourceFacts.BLIND_SPOT, doubt)
        .warning(doubt)
        .warning(
            bytes
                ? "the profile has sizes and no counts"
                : "the profile counts samples and has no sizes; convert with --total for those");
    if (!bytes) {
      snapshot.fact(SourceFacts.RANK_BY_COUNT, "samples");
    }
  }

  // Only the spelling tells: a native function such as inflate.part.0 has no line and no capital.
  private static Frame javaOrNative(Frame frame) {
    String owner = frame.className();
    boolean java =
        CLASS.matcher(owner).matches()
            && (frame.lineno() > 0 || owner.chars().anyMatch(Character::isUpperCase));
    return java
        ? JavaNames.javaFrame(owner, frame.methodName(), frame.lineno())
        : JavaNames.nativeFrame(frame.qualifiedMethod());
  }
}
