package dev.tracemalloc.internal.report.findings;

import dev.tracemalloc.Holder;
import dev.tracemalloc.internal.facts.DumpFacts;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pile that keeps growing, with what is known of where it comes from.
 *
 * @param place the place behind most of the growth, or null if no trace tells
 * @param holder what holds most of it, or null
 */
record Suspect(Pile pile, @Nullable Place place, @Nullable Holder holder) {
  /** Beside a pile that is this many times larger, a pile from the same code is its bookkeeping. */
  private static final int MUCH_LARGER = 10;

  private static final String STEP = " -> ";

  static Suspect of(Pile pile) {
    return new Suspect(pile, pile.mainPlace().orElse(null), pile.holder().orElse(null));
  }

  Measure measure() {
    return pile.measure();
  }

  /** Its holder, unless that only says that the dump shows none. */
  @Nullable Holder knownHolder() {
    return hasNoPath() ? null : holder;
  }

  private boolean hasNoPath() {
    return holder != null && holder.key().equals(DumpFacts.NO_PATH);
  }

  /** The bytes that it grew by since it was at its smallest. */
  long size() {
    return Math.max(0, pile.size(pile.last()) - (pile.growth() > 0 ? pile.size(0) : least()));
  }

  private long least() {
    return IntStream.rangeClosed(0, pile.last()).mapToLong(pile::size).min().orElse(0);
  }

  long count() {
    return Math.max(0, pile.count(pile.last()) - pile.count(0));
  }

  /** Whether one change to the program would stop both. */
  boolean sharesCauseWith(Suspect other) {
    if (isPoolOf(other) || other.isPoolOf(this)) {
      return true;
    } else if (holder != null && other.holder != null && holder.key().equals(other.holder.key())) {
      return true;
    } else if (isAlsoHeldBy(other) || other.isAlsoHeldBy(this)) {
      return true;
    } else if (isSmallPartOf(other) || other.isSmallPartOf(this)) {
      return true;
    } else if (isOnStackOf(other) || other.isOnStackOf(this)) {
      return true;
    } else if (isInClassesOf(other) || other.isInClassesOf(this)) {
      return true;
    } else if (place == null || other.place == null) {
      return false;
    } else if (place.isSameCall(other.place)) {
      return true;
    }
    boolean bothHeld = holder != null && other.holder != null;
    if (measure() == other.measure()) {
      return (measure() == Measure.HEAP && !bothHeld)
          ? place.isOnLineOf(other.place) || (place.isNear(other.place) && !areTwoStores(other))
          : place.isOnLineOf(other.place) && isDwarfed(other);
    }
    // Threads and loaders keep heap by their nature, unless a field is known to hold it.
    boolean kept = isKeptBy(other) || other.isKeptBy(this);
    boolean heldApart = knownHolder() != null && other.knownHolder() != null;
    return place.isOnLineOf(other.place)
        || (place.isNear(other.place) && (kept || (isDwarfed(other) && !heldApart)));
  }

  /**
   * Whether this is what an allocator notes about the other's blocks: a library made it, and it has
   * none of the objects that own them. Its holder is then not theirs.
   */
  boolean isRecordOf(Suspect blocks) {
    String owner = blocks.pile.mainType();
    return blocks.measure() == Measure.NATIVE
        && !owner.startsWith("<")
        && place != null
        && !place.line().equals(place.site())
        && pile.growthBy(Place::type).stream().noneMatch(type -> type.getKey().equals(owner));
  }

  /** Buffers that are never returned keep the rest of their chunks from being freed. */
  private boolean isPoolOf(Suspect other) {
    return measure() == Measure.IDLE && other.measure() == Measure.NATIVE;
  }

  /** A list and its index both grow with each object that is never taken out of them. */
  private boolean isAlsoHeldBy(Suspect other) {
    return holder != null
        && other.holder != null
        && holder.alsoHeldBy().contains(other.holder.key());
  }

  /**
   * Whether this is bookkeeping that is reached through what the other holds. Where no sample tells
   * its line, another field of the same object counts too.
   */
  private boolean isSmallPartOf(Suspect other) {
    if (holder == null || other.holder == null || size() * MUCH_LARGER > other.size()) {
      return false;
    }
    String key = other.holder.key();
    int lastStep = key.lastIndexOf(STEP);
    String owner = place == null && lastStep >= 0 ? key.substring(0, lastStep) : key;
    return holder.key().startsWith(owner + STEP);
  }

  private boolean isKeptBy(Suspect other) {
    return measure() == Measure.HEAP && holder == null && other.measure().isCounted();
  }

  private boolean isDwarfed(Suspect other) {
    return Math.min(size(), other.size()) * MUCH_LARGER <= Math.max(size(), other.size());
  }

  /** Whether this is heap that the other's threads keep for as long as they run. */
  private boolean isOnStackOf(Suspect threads) {
    return threads.measure() == Measure.THREADS
        && measure() == Measure.HEAP
        && holder != null
        && Stream.of("thread ", "thread-local ", "local ").anyMatch(holder.key()::startsWith)
        && pile.count(pile.last()) >= threads.count()
        && !holder.key().endsWith(".main");
  }

  /** Whether this is heap that the JVM made for the other's classes. A dump has no path to that. */
  private boolean isInClassesOf(Suspect classes) {
    return classes.measure() == Measure.CLASSES
        && measure() == Measure.HEAP
        && hasNoPath()
        && (place == null || !place.isOwn());
  }

  /** Whether each fills a collection of its own, so that neither is the other's contents. */
  private boolean areTwoStores(Suspect other) {
    return enlargesAnArray() && other.enlargesAnArray();
  }

  private boolean enlargesAnArray() {
    Timeline timeline = pile.timeline();
    Reading first = timeline.at(0);
    Reading end = timeline.at(pile.last());
    return pile.cells().stream()
        .anyMatch(
            cell ->
                timeline.place(cell).type().endsWith("[]")
                    && end.count(cell) == 1
                    && first.count(cell) == 1
                    && end.size(cell) >= 1.4 * first.size(cell));
  }
}
