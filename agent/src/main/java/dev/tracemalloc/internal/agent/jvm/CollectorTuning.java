package dev.tracemalloc.internal.agent.jvm;

import dev.tracemalloc.Options;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.record.Twins;
import java.lang.ref.PhantomReference;
import java.lang.ref.WeakReference;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * The option {@code tune}: two changes to HotSpot that make exact tracing cheaper for the
 * collector. No API makes either, and tracing is as exact without them.
 */
public final class CollectorTuning {
  private static final Unsafe UNSAFE = Unsafe.getUnsafe();
  private static final String SWITCH = "tracemalloc.tune";
  private static final String SURVIVOR_RATIO = "SurvivorRatio";
  private static final int DEFAULT_RATIO = 8;
  private static final int WIDE_RATIO = 1;

  /** The newest JDK whose handling of a reference's kind is known to allow {@link Twins}. */
  private static final int NEWEST_KNOWN = 25;

  private static boolean searched;
  private static long survivorRatio;
  private static long twinKind;
  private static byte weakKind;

  /** The store that the changes were made for. */
  private static @Nullable TraceStore served;

  /** Makes the changes if the options ask for them and the store is exact, or takes them back. */
  public static synchronized void follow(TraceStore store, Options options) {
    boolean wanted = options.tune() && options.tracesHeap() && store.interval() == 0;
    served = wanted ? store : null;
    set(wanted);
  }

  /** A store that has thinned to sampling gains nothing from them. */
  public static synchronized void undoIfThinned() {
    if (served != null && served.interval() != 0) {
      undo();
    }
  }

  public static synchronized void undo() {
    served = null;
    set(false);
  }

  /** Makes the changes, or takes them back. */
  public static void set(boolean on) {
    if (on && !searched) {
      searched = true;
      search();
    }
    if (survivorRatio != 0) {
      UNSAFE.putInt(survivorRatio, on ? WIDE_RATIO : DEFAULT_RATIO);
    }
    if (on && twinKind != 0) {
      Twins.weaken(twinKind, weakKind);
    } else {
      Twins.restore();
    }
  }

  private static void search() {
    try {
      if (!"false".equalsIgnoreCase(System.getProperty(SWITCH))) {
        findSurvivorRatio();
        findTwinKind();
      }
    } catch (UnsupportedOperationException | SecurityException | LinkageError unknownJvm) {
      // What was not found is left alone.
    }
  }

  /**
   * Every new trace survives its first collection. One that overflows into the old generation
   * counts as a strong reference there, and drags its dead object along. G1 reserves nothing for
   * survivors and reads the flag afresh at each collection, so it is safe to change.
   */
  private static void findSurvivorRatio() {
    if (VmStructs.isOn("UseG1GC") && JvmFlags.valueOf(SURVIVOR_RATIO).isEmpty()) {
      long found = VmStructs.flag(SURVIVOR_RATIO);
      // In some releases it has 64 bits. Finding the default shows that this is the low half.
      survivorRatio = UNSAFE.getInt(found) == DEFAULT_RATIO ? found : 0;
    }
  }

  private static void findTwinKind() {
    if (Runtime.version().feature() <= NEWEST_KNOWN
        && (VmStructs.isOn("UseG1GC") || VmStructs.isOn("UseParallelGC"))) {
      long found = VmStructs.referenceKindOf(Twins.type());
      byte phantomKind = UNSAFE.getByte(VmStructs.referenceKindOf(PhantomReference.class));
      weakKind = UNSAFE.getByte(VmStructs.referenceKindOf(WeakReference.class));
      twinKind = UNSAFE.getByte(found) == phantomKind && weakKind != phantomKind ? found : 0;
    }
  }
}
