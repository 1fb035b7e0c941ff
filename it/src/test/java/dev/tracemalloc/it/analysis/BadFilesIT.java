package dev.tracemalloc.it.analysis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.Deflater;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each bad file gets one line that names it and the cause, in a 256 MB heap. */
class BadFilesIT {
  // In these strings each character stands for one byte.
  private static final String PICKLE = "\200\4";
  private static final String PROFILE =
      new String(SnapshotFile.toBytes(Synthetic.of(1, 2, 1).build()), ISO_8859_1);
  private static final String SAMPLE = "\22\11\n\1\1\22\4\1\30\1\30";

  @TempDir Path folder;

  private static void assertRefused(Path file, String cause) {
    Result result =
        Jdk.oldest()
            .java()
            .args("-Xmx256m", "-XX:TieredStopAtLevel=1", "-jar", Project.JAR, "top", file)
            .run();
    assertThat(result.oneErrorLine()).startsWith("tracemalloc: " + file + ": ").contains(cause);
    assertThat(result.out()).isEmpty();
  }

  static List<Arguments> smallFiles() {
    return List.of(
        arguments("empty", "", "the file is empty"),
        arguments("text", "Live memory by line\n", "this is a text file"),
        arguments("a pickled list", PICKLE + "](K\1K\2e.", "a pickle of something other"),
        arguments("a pickled call", PICKLE + "cbuiltins\nprint\n)R.", "holds builtins.print"),
        arguments("nested tuples", PICKLE + "(".repeat(100_000), "a pickle of something other"),
        arguments("a string of 2 GiB", PICKLE + "X\377\377\377\177a", "length of 2147483647 bytes"),
        arguments("a memo of 2 billion", PICKLE + "Nr\377\377\377\177", "out of order"),
        arguments("a record of 2 GiB", PROFILE + "\22\377\377\377\377\7", "length of 2147483647"),
        arguments("a record of 2 MiB", PROFILE + "\22\377\377\177", "the file ends early"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void smallFiles(String name, String bytes, String cause) throws IOException {
    assertRefused(Files.writeString(folder.resolve(name), bytes, ISO_8859_1), cause);
  }

  @Test
  void damagedSnapshots() throws IOException {
    Path file = folder.resolve("app.pb.gz");
    Synthetic.of(100, 5, 1).build().dump(file);
    byte[] whole = Files.readAllBytes(file);
    assertRefused(Files.write(file, Arrays.copyOf(whole, whole.length / 2)), "the file ends early");
    whole[whole.length - 6] ^= 1;
    assertRefused(Files.write(file, whole), "the file is corrupt");
  }

  @Test
  void aFolder() {
    assertRefused(folder, "holds no snapshot");
  }

  @Test
  void aBombOfZeros() throws IOException {
    assertRefused(bomb("", "\0"), "this is not a snapshot");
  }

  @Test
  void aBombOfLongNames() throws IOException {
    assertRefused(bomb(PROFILE, "2\200\200\1" + "a".repeat(1 << 14)), "compression bomb");
  }

  static List<Arguments> bombs() {
    return List.of(
        arguments("empty names", PROFILE, "2\0", "the file is too large"),
        arguments("unknown fields", PROFILE, "x\1", "compression bomb"),
        arguments("rows", PROFILE, SAMPLE, "compression bomb"),
        arguments("rows of another tool", "2\0", SAMPLE, "the file is too large"),
        arguments("pickled values", PICKLE, "N", "the file is too large"),
        arguments("pickled lists", PICKLE, "]", "the file is too large"),
        arguments("memo entries", PICKLE + "N", "\224", "the file is too large"),
        arguments("appends", PICKLE + "]", "Na", "compression bomb"),
        arguments("pickle headers", PICKLE, PICKLE, "compression bomb"));
  }

  @Tag("long")
  @ParameterizedTest(name = "{0}")
  @MethodSource
  void bombs(String name, String start, String repeated, String cause) throws IOException {
    assertRefused(bomb(start, repeated), cause);
  }

  /** Writes a gzip file that unpacks to 4 GiB, from one block that is packed once. */
  private Path bomb(String start, String repeated) throws IOException {
    Path file = folder.resolve("bomb.gz");
    byte[] mebibyte = block(repeated.repeat((1 << 20) / repeated.length()));
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(new byte[] {0x1F, (byte) 0x8B, 8, 0, 0, 0, 0, 0, 0, 0});
      out.write(block(start));
      for (int i = 0; i < 4096; i++) {
        out.write(mebibyte);
      }
    }
    return file;
  }

  private static byte[] block(String bytes) {
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION, true);
    try {
      deflater.setInput(bytes.getBytes(ISO_8859_1));
      byte[] packed = new byte[1 << 16];
      return Arrays.copyOf(packed, deflater.deflate(packed, 0, packed.length, Deflater.FULL_FLUSH));
    } finally {
      deflater.end();
    }
  }
}
