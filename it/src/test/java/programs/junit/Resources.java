package programs.junit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static programs.junit.Launch.LEAKS;
import static programs.junit.Launch.UNCLOSED;

import dev.tracemalloc.junit.LimitLeaks;
import dev.tracemalloc.junit.NoResourceLeaks;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.lang.ref.WeakReference;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Tests that close what they open, and tests that do not. */
@NoResourceLeaks
class Resources {
  static final Path FILE = Path.of(System.getProperty("java.home"), "release");

  private Closeable fixture = () -> {};

  @BeforeEach
  void setUpDoesNotCount() {
    Memory.KEPT.add(open());
  }

  @AfterEach
  void tearDownMayClose() throws IOException {
    fixture.close();
  }

  @Test
  void closesEverything() throws Exception {
    try (var reader = Files.newBufferedReader(FILE);
        var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        var inJar = Test.class.getResourceAsStream("Test.class")) {
      assertTrue(reader.ready() && socket.isBound());
      assertEquals(0xCA, inJar.read());
    }
    ExecutorService pool = Executors.newSingleThreadExecutor();
    assertEquals(1, pool.submit(() -> 1).get());
    pool.shutdown();
    assertTimeoutPreemptively(Duration.ofMinutes(1), () -> {});
  }

  @Test
  void closedAfterwards() {
    fixture = open();
  }

  @Test
  void memoryAndStaticFieldsDoNotCount() throws IOException {
    assertEquals('a', new StringReader("a").read());
    assertTrue(Shared.STREAM.read() >= 0);
  }

  @Test
  @Tag(UNCLOSED)
  void leavesReaders() throws IOException {
    for (int i = 0; i < 3; i++) {
      Memory.KEPT.add(Files.newBufferedReader(FILE));
    }
  }

  @Test
  @Tag(UNCLOSED)
  @Tag("collected")
  void leavesItToTheCollector() {
    var stream = new WeakReference<>(open());
    while (!stream.refersTo(null)) {
      System.gc();
    }
  }

  @Test
  @Tag(UNCLOSED)
  @Tag("ExecutorService")
  void leavesAPoolOnItsOwnThread() {
    Memory.onNewThread(() -> Memory.KEPT.add(Executors.newCachedThreadPool()));
  }

  @Test
  @LimitLeaks("10KiB")
  @Tag(UNCLOSED)
  @Tag(LEAKS)
  void leavesMemoryToo() {
    Memory.KEPT.add(open());
    Memory.leak(50);
  }

  static InputStream open() {
    try {
      return new FileInputStream(FILE.toFile());
    } catch (IOException e) {
      throw new IllegalStateException(e);
    }
  }

  private static final class Shared {
    static final InputStream STREAM = open();
  }
}
