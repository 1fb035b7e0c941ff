package dev.tracemalloc.internal.agent.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class CacheFolderTest {
  @TempDir Path home;
  private Path caches;

  @BeforeEach
  void name() {
    caches = home.resolve(".cache");
  }

  @Test
  void itKeepsTheNewestFiles() {
    CacheFolder folder = CacheFolder.in(caches.toFile());
    for (byte i = 10; i < 30; i++) {
      folder.write("file" + i, new byte[] {i});
    }

    assertThat(folder.read("file29")).containsExactly(29);
    assertThat(folder.read("file10")).isNull();
    assertThat(caches.resolve("tracemalloc").toFile().list()).hasSize(8);
  }

  @Test
  void aFolderThatOthersMayEnterOrReplaceIsRefused() throws IOException {
    assertThat(CacheFolder.in(caches.toFile())).isNotNull();
    allow(caches.resolve("tracemalloc"), "rwxr-xr-x");
    assertThat(CacheFolder.in(caches.toFile())).isNull();

    allow(caches.resolve("tracemalloc"), "rwx------");
    allow(home, "rwxrwxrwx");
    assertThat(CacheFolder.in(caches.toFile())).isNull();
  }

  @Test
  void soIsALink() throws IOException {
    Path elsewhere = Files.createTempDirectory(home, "elsewhere");
    Files.createSymbolicLink(Files.createDirectory(caches).resolve("tracemalloc"), elsewhere);

    assertThat(CacheFolder.in(caches.toFile())).isNull();
  }

  @Test
  void aMissingHomeIsNotMade() {
    assertThat(CacheFolder.in(home.resolve("nobody/.cache").toFile())).isNull();
    assertThat(home).isEmptyDirectory();
  }

  private static void allow(Path folder, String permissions) throws IOException {
    Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString(permissions));
  }
}
