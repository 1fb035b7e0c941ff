package programs.junit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tracemalloc.junit.LimitLeaks;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.text.NumberFormat;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.BitSet;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What the JDK keeps after the first use of a feature is not the leak of the test that came first.
 */
@LimitLeaks("4KiB")
class FirstUse {
  @Test
  void formats() {
    assertEquals("1.000,50", String.format(Locale.GERMANY, "%,.2f", 1000.5));
  }

  @Test
  void formatsDates() {
    var time = Instant.EPOCH.atZone(ZoneId.of("Europe/Paris"));
    assertEquals("January CET", DateTimeFormatter.ofPattern("MMMM z", Locale.US).format(time));
  }

  @Test
  void formatsMoney() {
    assertEquals("$1.50", NumberFormat.getCurrencyInstance(Locale.US).format(1.5));
  }

  @Test
  void encodes() {
    assertEquals(2, "あ".getBytes(Charset.forName("Shift_JIS")).length);
  }

  @Test
  @LimitLeaks("0")
  void streams() {
    assertEquals(2, Stream.of("a", "bb").collect(Collectors.groupingBy(String::length)).size());
  }

  @Test
  @LimitLeaks("0")
  void comparesRecords() {
    record Point(int x, String name) {}
    for (int i = 0; i < 500; i++) {
      assertEquals(new Point(i, "p" + i).toString(), new Point(i, "p" + i).toString());
    }
  }

  @Test
  void reflects() throws Exception {
    for (int i = 0; i < 500; i++) {
      assertEquals(
          true,
          BitSet.class.getMethod("isEmpty").invoke(BitSet.class.getConstructor().newInstance()));
    }
  }

  @Test
  void digests() throws Exception {
    assertEquals(32, MessageDigest.getInstance("SHA-256").digest().length);
    assertEquals(4, UUID.randomUUID().version());
  }

  @Test
  void usesFiles(@TempDir Path folder) throws Exception {
    Path file = Files.write(folder.resolve("file"), Memory.kib(100));
    assertEquals(Files.size(file), Files.readAllBytes(file).length);
  }

  @Test
  @LimitLeaks("0")
  void usesAnExecutor() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    assertEquals(1008, pool.submit(() -> Memory.kib(1)).get().length);
    pool.shutdown();
    assertTrue(pool.awaitTermination(1, TimeUnit.MINUTES));
  }

  @Test
  @LimitLeaks("0")
  void throwsAndCatches() {
    assertThrows(NumberFormatException.class, () -> Integer.parseInt("x"));
  }
}
