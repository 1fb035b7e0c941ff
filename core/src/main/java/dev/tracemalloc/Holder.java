package dev.tracemalloc;

import dev.tracemalloc.internal.text.Sizes;
import java.util.List;
import java.util.Objects;

/**
 * The place that a developer would change to free some objects: a root and the fields from it,
 * without the insides of collections. Each live object has exactly one. A holder is made of names
 * and numbers, and never of a value from the heap.
 *
 * @param key its name, which is equal across snapshots and processes
 * @param path the steps from the root
 * @param contents what it holds, such as {@code HashMap of 30000 Session}, or "" where unknown
 * @param size the bytes that are charged to it, traced or not
 * @param count the objects that are charged to it, traced or not
 * @param frees the bytes that a collection would reclaim if it let go, or -1 where unknown
 * @param alsoHeldBy the keys of the other holders that reach most of what it would not free
 */
public record Holder(
    String key,
    List<String> path,
    String contents,
    long size,
    long count,
    long frees,
    List<String> alsoHeldBy) {

  /** Refuses a negative size or count with an {@link IllegalArgumentException}. */
  public Holder {
    Objects.requireNonNull(key, "key");
    Objects.requireNonNull(contents, "contents");
    path = List.copyOf(path);
    alsoHeldBy = List.copyOf(alsoHeldBy);
    if ((size | count) < 0 || frees < -1) {
      throw new IllegalArgumentException("a size or a count is negative");
    }
  }

  /** Returns a text such as {@code static a.Shop.SESSIONS holds 19.9 MiB, frees 19.9 MiB}. */
  @Override
  public String toString() {
    return key
        + " holds "
        + Sizes.format(size)
        + (frees < 0 ? "" : ", frees " + Sizes.format(frees));
  }
}
