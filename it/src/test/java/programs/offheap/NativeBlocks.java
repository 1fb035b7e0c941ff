package programs.offheap;

import dev.tracemalloc.DomainFilter;
import dev.tracemalloc.Options;
import dev.tracemalloc.Scope;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Tracemalloc;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.management.ObjectName;

/** Compares domains 1 and 2 with the JVM's own accounts, and leaves a snapshot in a folder. */
public final class NativeBlocks {
  private static final Pattern OTHER = Pattern.compile("Other \\(reserved=(\\d+)");
  private static final List<Object> kept = new ArrayList<>();

  private NativeBlocks() {}

  public static void main(String[] args) throws Throwable {
    Path folder = Path.of(args[0]);
    Path data = Files.write(folder.resolve("data"), new byte[100_000]);
    long older = (long) Raw.ALLOCATE.invokeExact(4096L);
    long olderResized = (long) Raw.ALLOCATE.invokeExact(4096L);
    nativeMemoryTracking();
    Tracemalloc.start(5);
    Raw.FREE.invokeExact(older);
    long unused = (long) Raw.RESIZE.invokeExact(olderResized, 64L); // expect: <native> x 1

    directBuffers();
    unsafe();
    if (Runtime.version().feature() >= 22) {
      arenas();
    }
    mappedFiles(data);
    tracked();
    peak();
    Tracemalloc.takeSnapshot().dump(folder.resolve("snapshot"));

    long block = (long) Raw.ALLOCATE.invokeExact(64L);
    Tracemalloc.clearTraces();
    Raw.FREE.invokeExact(block);
    Check.equal(traced(1), 0L, "after clearing");
    Check.that(Tracemalloc.getTracedMemory().current() >= 0, "a total that is not negative");
    peakSnapshot();
  }

  private static void directBuffers() {
    long traced = traced(1);
    long pooled = pool("direct");
    for (int i = 0; i < 100; i++) {
      kept.add(ByteBuffer.allocateDirect(1001 + i)); // expect: DirectByteBuffer x 100
      ByteBuffer.allocateDirect(5000).put((byte) 1); // expect: nothing
      ByteBuffer.allocateDirect(7).put((byte) 1); // allocated: DirectByteBuffer x 100
    }
    long growth = traced(1) - traced;
    Check.equal(growth, pool("direct") - pooled, "direct buffers against their pool");
    Check.equal(growth, 105_050L, "direct buffers");
  }

  private static void unsafe() throws Throwable {
    long traced = traced(1);
    long tracked = nativeMemoryTracking();
    for (long i = 1; i <= 50; i++) {
      long stays = (long) Raw.ALLOCATE.invokeExact(8000 * i); // expect: <native> x 50
      long moves = (long) Raw.ALLOCATE.invokeExact(800L); // expect: nothing
      moves = (long) Raw.RESIZE.invokeExact(moves, 80_000L); // expect: <native> x 50
      long goes = (long) Raw.RESIZE.invokeExact(0L, 800L); // expect: nothing
      goes = (long) Raw.RESIZE.invokeExact(goes, 0L); // expect: nothing
      Check.that(stays != 0 && goes == 0, "addresses");
    }
    Check.equal(traced(1) - traced, nativeMemoryTracking() - tracked, "Unsafe against NMT");
    Check.equal(traced(1) - traced, 14_200_000L, "Unsafe");

    // After the comparison, since JDK 17's NMT forgets a block that it failed to resize.
    long stays = (long) Raw.ALLOCATE.invokeExact(8L); // expect: <native> x 1
    Check.fails(OutOfMemoryError.class, () -> Raw.RESIZE.invoke(stays, 1L << 60));
    Check.fails(IllegalArgumentException.class, () -> Raw.RESIZE.invoke(stays, -1L));
  }

  private static void arenas() throws Exception {
    Class<?> type = Class.forName("java.lang.foreign.Arena");
    Method allocate = type.getMethod("allocate", long.class, long.class);
    long traced = traced(1);
    long tracked = nativeMemoryTracking();
    try (AutoCloseable arena = (AutoCloseable) type.getMethod("ofConfined").invoke(null)) {
      for (int i = 0; i < 100; i++) {
        allocate.invoke(arena, 10_000L, 8L);
        allocate.invoke(arena, 10_000L, 4096L);
        allocate.invoke(type.getMethod("ofAuto").invoke(null), 50_000L, 8L);
      }
      long growth = traced(1) - traced;
      Check.equal(growth, nativeMemoryTracking() - tracked, "arenas against NMT");
      Check.equal(growth, 100L * (20_000 + 4096 - 16), "arenas, with their padding");
      Check.that(
          Tracemalloc.takeSnapshot().groups().stream()
              .anyMatch(row -> row.domain() == 1 && row.type().endsWith(".MemorySegment")),
          "the type of a segment");
    }
    Check.equal(traced(1), traced, "after closing the arena");
  }

  private static void mappedFiles(Path data) throws Exception {
    long pooled = pool("mapped");
    try (FileChannel file = FileChannel.open(data)) {
      kept.add(file.map(MapMode.READ_ONLY, 0, 100_000)); // expect: MappedByteBuffer x 1
      kept.add(file.map(MapMode.READ_ONLY, 5000, 333)); // expect: MappedByteBuffer x 1
      file.map(MapMode.READ_ONLY, 0, 70_000).get(); // expect: nothing
    }
    Check.equal(traced(2), pool("mapped") - pooled, "mapped files against their pool");
    Check.that(traced(2) >= 100_333, "mapped files");
  }

  private static void tracked() {
    Tracemalloc.track(7, 1, 100); // expect: nothing
    Tracemalloc.track(7, 1, 250); // expect: <tracked> x 1
    Tracemalloc.track(8, 1, 30); // expect: <tracked> x 1
    Tracemalloc.track(7, 2, 1000); // allocated: <tracked> x 1
    Tracemalloc.untrack(7, 99);
    try (Scope paused = Tracemalloc.pause()) {
      Tracemalloc.untrack(7, 2);
      Tracemalloc.track(7, 3, 1000); // allocated: nothing
      kept.add(ByteBuffer.allocateDirect(10)); // allocated: nothing
    }
    try (Scope labelled = Tracemalloc.label("upload")) {
      Tracemalloc.track(9, -1, 5);
    }
    Check.fails(IllegalArgumentException.class, () -> Tracemalloc.track(7, 4, -1));
    Check.equal(traced(7), 250L, "domain 7");
    Check.equal(traced(8), 30L, "domain 8");
    Check.equal(domain(9).groups().get(0).label(), "upload", "the label");
  }

  private static void peak() throws Throwable {
    Tracemalloc.resetPeak();
    long before = Tracemalloc.getTracedMemory().current();
    byte[] heap = new byte[8 << 20];
    Raw.FREE.invokeExact((long) Raw.ALLOCATE.invokeExact(32L << 20));
    kept.add(heap);
    Check.equal((Tracemalloc.collect().peak() - before + 500_000) >> 20, 40L, "the peak, in MiB");
    Tracemalloc.track(10, 0, 1L << 30);
    Check.equal(Tracemalloc.getTracedMemory().current() >> 30, 1L, "the total, in GiB");
    Tracemalloc.untrack(10, 0);
  }

  private static void peakSnapshot() throws Throwable {
    Tracemalloc.stop();
    Tracemalloc.start(Options.parse("peak=10%"));
    Raw.FREE.invokeExact((long) Raw.ALLOCATE.invokeExact(100L << 20));
    Snapshot peak = Tracemalloc.getPeakSnapshot().orElseThrow();
    Check.equal(
        peak.filterTraces(DomainFilter.include(1)).totalSize(), 100L << 20, "a brief spike");
  }

  private static Snapshot domain(int domain) {
    return Tracemalloc.takeSnapshot().filterTraces(DomainFilter.include(domain));
  }

  private static long traced(int domain) {
    return domain(domain).totalSize();
  }

  private static long pool(String name) {
    return ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
        .filter(pool -> pool.getName().equals(name))
        .mapToLong(BufferPoolMXBean::getMemoryUsed)
        .sum();
  }

  private static long nativeMemoryTracking() throws Exception {
    Object summary =
        ManagementFactory.getPlatformMBeanServer()
            .invoke(
                new ObjectName("com.sun.management:type=DiagnosticCommand"),
                "vmNativeMemory",
                new Object[] {new String[] {"summary", "scale=b"}},
                new String[] {String[].class.getName()});
    Matcher other = OTHER.matcher(summary.toString());
    Check.that(other.find(), "NMT's summary");
    return Long.parseLong(other.group(1));
  }
}
