package dev.tracemalloc.internal.agent.classes;

import dev.tracemalloc.internal.agent.jvm.IdentityTable;
import dev.tracemalloc.internal.agent.record.Callers;
import dev.tracemalloc.internal.agent.record.Probe;
import dev.tracemalloc.internal.agent.record.TraceStore;
import dev.tracemalloc.internal.agent.stacks.Birth;
import dev.tracemalloc.internal.agent.stacks.BirthRows;
import dev.tracemalloc.internal.facts.DumpFacts;
import java.security.SecureClassLoader;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import jdk.internal.misc.Unsafe;
import org.jspecify.annotations.Nullable;

/**
 * One store's class loaders and generated classes. Callers must be muted.
 *
 * <p>A class is charged to the line that made its loader. A generated class is charged to the line
 * that generated it instead, if that line has made more classes in the loader than the loader's
 * line has made loaders: the blame goes to whichever multiplies.
 */
public final class MadeClasses {
  private static final String GENERATED = "<generated class>";
  private static final long LOCKS =
      Unsafe.getUnsafe().objectFieldOffset(ClassLoader.class, "parallelLockMap");

  private static final class Loader {
    final Birth birth;
    final Probe probe;

    /** Without the hidden ones, which the JVM counts apart and may unload apart. */
    final AtomicLong classes = new AtomicLong();

    final AtomicLong estimate = new AtomicLong();

    Loader(Birth birth, Probe probe) {
      this.birth = birth;
      this.probe = probe;
    }
  }

  /** {@code loader} is null if that is older than the store. */
  private record Generated(
      Birth birth, Probe probe, @Nullable Loader loader, boolean hidden, long bytes) {}

  private final TraceStore store;
  private final IdentityTable<Loader> loaders = new IdentityTable<>();
  private final IdentityTable<Generated> generated = new IdentityTable<>();

  public MadeClasses(TraceStore store) {
    this.store = store;
  }

  public void loaderMade(Object loader) {
    Class<?> type = loader.getClass();
    Birth birth = Birth.of(store, Callers.ofConstructor(store, type), type.getName());
    loaders.add(loader, new Loader(birth, new LoaderTrace(loader)));
  }

  /** {@code length} is that of the class file. */
  public void defined(Class<?> type, long length, boolean traced) {
    ClassLoader definer = type.getClassLoader();
    if (definer == null) {
      return;
    }
    Loader loader = loaders.get(definer);
    boolean hidden = type.isHidden();
    long bytes = Metaspace.estimate(length, hidden);
    if (loader != null && !hidden) {
      loader.classes.incrementAndGet();
      loader.estimate.addAndGet(bytes);
    }
    if (traced && (hidden || !isBeingLoaded(type, definer))) {
      // A class that is not hidden lives as long as its loader, and so shares its holder.
      Probe probe = loader == null || hidden ? new LoaderTrace(type) : loader.probe;
      Birth birth = Birth.of(store, store.here(), GENERATED);
      generated.add(type, new Generated(birth, probe, loader, hidden, bytes));
    }
  }

  public boolean hasLoaders() {
    return loaders.footprint() > 0;
  }

  /** With {@code forHolders}, each row names the probe whose holder is its own. */
  public void addTo(BirthRows rows, Metaspace metaspace, boolean forHolders) {
    List<Loader> liveLoaders = loaders.values();
    List<Generated> liveClasses = generated.values();
    Map<Object, Long> made = new HashMap<>();
    Map<Loader, long[]> shares = new HashMap<>();
    for (Loader loader : liveLoaders) {
      made.put(loader.birth.traceback(), made.getOrDefault(loader.birth.traceback(), 0L) + 1);
      long count = loader.classes.get();
      long size = metaspace.ofLoader(loader.birth.type(), count).orElse(loader.estimate.get());
      shares.put(loader, new long[] {count, size});
    }
    for (Generated type : liveClasses) {
      made.put(siblingsOf(type), made.getOrDefault(siblingsOf(type), 0L) + 1);
    }
    for (Generated type : liveClasses) {
      Loader loader = type.loader();
      long[] share = loader == null ? null : shares.get(loader);
      boolean apart =
          loader == null
              || made.getOrDefault(siblingsOf(type), 0L)
                  > made.getOrDefault(loader.birth.traceback(), 0L);
      if (apart) {
        rows.add(type.birth(), holderOf(type.probe(), forHolders), 1, type.bytes());
      }
      // A loader's share starts with its ordinary classes, and without its hidden ones.
      int change = (type.hidden() ? 1 : 0) - (apart ? 1 : 0);
      if (share != null) {
        share[0] += change;
        share[1] += change * type.bytes();
      }
    }
    for (Map.Entry<Loader, long[]> share : shares.entrySet()) {
      Loader loader = share.getKey();
      long[] sum = share.getValue();
      rows.add(
          loader.birth,
          holderOf(loader.probe, forHolders),
          Math.max(0, sum[0]),
          Math.max(0, sum[1]));
    }
  }

  public long footprint() {
    return 2 * (loaders.footprint() + generated.footprint());
  }

  /** What the classes share that one line has generated in one loader. */
  private static Object siblingsOf(Generated type) {
    Loader loader = type.loader();
    return List.of(type.birth().traceback(), loader == null ? 0L : loader.probe.number);
  }

  private static String holderOf(Probe probe, boolean forHolders) {
    return forHolders ? DumpFacts.PROBE + probe.number : "";
  }

  /**
   * Whether {@code loadClass} has just found the class on a class path. That is most classes, and
   * telling it from the lock spares each a walk of the stack.
   */
  private static boolean isBeingLoaded(Class<?> type, ClassLoader loader) {
    if (!(loader instanceof SecureClassLoader)) {
      return false;
    }
    Object lock =
        Unsafe.getUnsafe().getReference(loader, LOCKS) instanceof Map<?, ?> locks
            ? locks.get(type.getName())
            : loader;
    return lock != null && Thread.holdsLock(lock);
  }
}
