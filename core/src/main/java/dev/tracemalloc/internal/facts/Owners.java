package dev.tracemalloc.internal.facts;

import dev.tracemalloc.Snapshot;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a heap dump has the objects that own one type of native block. They are so small that
 * sampling may trace none, so their lines cannot be relied on to lead to their holder.
 *
 * @param held how many the holder has
 * @param all how many the heap has
 * @param holder the key of the holder that has most
 */
public record Owners(long held, long all, String holder) {
  /** The name of the fact, before the type of the blocks. */
  public static final String PREFIX = "owners.";

  private static final Pattern TEXT = Pattern.compile("(\\d{1,15}) of (\\d{1,15}) in (.+)");

  public static Optional<Owners> of(Snapshot snapshot, String type) {
    Matcher text = TEXT.matcher(snapshot.facts().getOrDefault(PREFIX + type, ""));
    return text.matches()
        ? Optional.of(
            new Owners(Long.parseLong(text.group(1)), Long.parseLong(text.group(2)), text.group(3)))
        : Optional.empty();
  }

  public void writeTo(Snapshot.Builder snapshot, String type) {
    snapshot.fact(PREFIX + type, held + " of " + all + " in " + holder);
  }

  /** Whether the holder must have most of any so many blocks, since too few are elsewhere. */
  public boolean holdsMostOf(long blocks) {
    return blocks > 2 * (all - held) && blocks < 2 * held;
  }
}
