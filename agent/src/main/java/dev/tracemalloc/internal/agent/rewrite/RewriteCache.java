package dev.tracemalloc.internal.agent.rewrite;

import dev.tracemalloc.internal.agent.jvm.CacheFolder;
import dev.tracemalloc.internal.agent.jvm.JvmFlags;
import dev.tracemalloc.internal.agent.record.Clones;
import dev.tracemalloc.internal.agent.record.CodeSites;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the JDK's classes that a launch has rewritten for the next launch.
 *
 * <p>Rewriting a class of the JDK must depend on nothing but its bytes and what the key holds, and
 * change nothing but {@link CodeSites}' numbers and {@link Clones}. Those two are restored here.
 */
public final class RewriteCache {
  /** Fewer classes than this are quicker to rewrite each time than the file is to write once. */
  private static final int WORTH_WRITING = 10;

  /** The classes take a few megabytes of the heap while the agent starts. */
  private static final long LEAST_HEAP = 60 << 20;

  private volatile @Nullable Map<String, CacheFile.Entry> classes;
  private @Nullable CacheFolder folder;
  private String key = "";
  private int restored;

  /** Call it before any site is numbered. {@code build} tells this jar from any other. */
  public void open(long build) {
    folder = Runtime.getRuntime().maxMemory() < LEAST_HEAP ? null : CacheFolder.find();
    if (folder == null) {
      return;
    }
    key =
        String.join(
            " ",
            Long.toHexString(build),
            System.getProperty("java.home"),
            System.getProperty("java.vm.version"),
            Boolean.toString(JvmFlags.isOff("DontCompileHugeMethods")));
    byte[] bytes = folder.read(fileName());
    CacheFile file = bytes == null ? null : CacheFile.parse(bytes, key);
    Map<String, CacheFile.Entry> known = new ConcurrentHashMap<>();
    if (file != null && CodeSites.restore(file.sites(), file.methods())) {
      known.putAll(file.classes());
    }
    restored = known.size();
    // Once here, so that no class is left to load inside the transformer.
    var unused = new CacheFile.Entry(CacheFile.fingerprint(new byte[1], 1), false, new byte[0]);
    classes = known;
  }

  /** Writes the file if this launch has added to it, and lets go of the classes. */
  public void close() {
    Map<String, CacheFile.Entry> known = classes;
    classes = null;
    if (folder != null && known != null && known.size() >= restored + WORTH_WRITING) {
      // In this order, so that each class has its sites, and each site its method.
      Map<String, CacheFile.Entry> copy = new HashMap<>(known);
      long[] sites = CodeSites.allSites();
      try {
        folder.write(fileName(), new CacheFile(sites, CodeSites.allMethods(), copy).toBytes(key));
      } catch (IOException | OutOfMemoryError e) {
        // The next launch does the work again.
      }
    }
  }

  /** Returns null unless the class was rewritten before, from these very bytes. */
  byte @Nullable [] find(String className, byte[] original) {
    Map<String, CacheFile.Entry> known = classes;
    CacheFile.Entry entry = known == null ? null : known.get(className);
    if (entry == null || entry.original() != CacheFile.fingerprint(original, original.length)) {
      return null;
    }
    if (entry.overridesClone()) {
      Clones.noteOverride(className);
    }
    return entry.rewritten();
  }

  void keep(String className, byte[] original, byte[] rewritten) {
    Map<String, CacheFile.Entry> known = classes;
    if (known != null) {
      long from = CacheFile.fingerprint(original, original.length);
      known.put(className, new CacheFile.Entry(from, Clones.overrides(className), rewritten));
    }
  }

  private String fileName() {
    return "classes-" + Integer.toHexString(key.hashCode());
  }
}
