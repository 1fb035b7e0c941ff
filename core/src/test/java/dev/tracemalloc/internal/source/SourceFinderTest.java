package dev.tracemalloc.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceFinderTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.writeString(file, text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "windows-1252"})
  void readsEachEncodingWithEachLineEnd(String charset) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      Files.writeString(
          folder.resolve("A.java"),
          "one" + end + end + "\t\"café €\" " + end,
          Charset.forName(charset));
      SourceFinder finder = SourceFinder.of(List.of(folder));
      assertThat(finder.line("A.java", 1)).hasValue("one");
      assertThat(finder.line("A.java", 3)).hasValue("\"café €\"");
      assertThat(List.of(0, 2, 4)).allMatch(lineno -> finder.line("A.java", lineno).isEmpty());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "src/", "src/main/java/", "src/test/kotlin/", "services/api/src/main/java/"})
  void findsTheUsualLayouts(String root) throws IOException {
    write(root + "com/acme/Cache.java", "found");
    assertThat(SourceFinder.of(List.of(), folder).line("com/acme/Cache.java", 1)).hasValue("found");
  }

  @Test
  void readsASourceJar() throws IOException {
    Path jar = folder.resolve("lib-sources.jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("com/acme/Cache.java"));
      zip.write("found".getBytes(UTF_8));
    }
    assertThat(SourceFinder.of(List.of(jar)).line("com/acme/Cache.java", 1)).hasValue("found");
  }

  @Test
  void findsAFileOutsideItsPackageFolderOnlyIfThePackageAgrees() throws IOException {
    Path program = write("Tool.java", "package com.acme;\nfound");
    for (Path root : List.of(folder, program)) {
      assertThat(SourceFinder.of(List.of(root)).line("com/acme/Tool.java", 2)).hasValue("found");
      assertThat(SourceFinder.of(List.of(root)).line("org/other/Tool.java", 2)).isEmpty();
    }
  }

  @Test
  void readsNothingButSourcesInsideItsRoots() throws IOException {
    Path outside = write("Outside.java", "outside");
    Path inside = write("root/Inside.java", "inside");
    write("root/notes.txt", "not a source");
    Files.createSymbolicLink(folder.resolve("root/Link.java"), outside);
    SourceFinder finder = SourceFinder.of(List.of(folder.resolve("root")));
    assertThat(finder.line(inside.toString(), 1)).hasValue("inside");
    for (String name :
        List.of("../Outside.java", outside.toString(), "Link.java", "notes.txt", "a\0.java")) {
      assertThat(finder.line(name, 1)).as(name).isEmpty();
    }
  }

  @Test
  void readsAJarWithAFolderForEachModule() throws IOException {
    Path jar = folder.resolve("src.zip");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry("java.base/java/util/List.java"));
      zip.write("found".getBytes(UTF_8));
    }
    assertThat(SourceFinder.of(List.of(jar)).line("java/util/List.java", 1)).hasValue("found");
  }

  @Test
  void aGivenFolderMayBeAProject() throws IOException {
    write("api/src/main/java/com/acme/Cache.java", "found");
    assertThat(SourceFinder.of(List.of(folder)).line("com/acme/Cache.java", 1)).hasValue("found");
  }

  @Test
  void aLegacyEncodingAppliesOnlyToWhatIsNotUnicode() throws IOException {
    Charset gbk = Charset.forName("GBK");
    Files.writeString(folder.resolve("Old.java"), "// 缓存", gbk);
    write("New.java", "// 缓存");
    SourceFinder finder = SourceFinder.of(List.of(folder)).withLegacyEncoding(gbk);
    assertThat(finder.line("Old.java", 1)).hasValue("// 缓存");
    assertThat(finder.line("New.java", 1)).hasValue("// 缓存");
  }

  @Test
  void aStrayByteLeavesTheRestOfAUtf8FileAlone() throws IOException {
    Files.write(write("A.java", "déjà vu, 1.5 €\n"), new byte[] {(byte) 0xE9}, APPEND);
    assertThat(SourceFinder.of(List.of(folder)).line("A.java", 1)).hasValue("déjà vu, 1.5 €");
  }

  @Test
  void findsASingleFileProgramByItsCommandInsideTheProjectOnly() throws IOException {
    write("project/my tools/Load.java", "found");
    write("elsewhere/Load.java", "outside");
    SourceFinder finder = SourceFinder.of(List.of(), folder.resolve("project"));
    List.of("", "App", "../elsewhere/Load.java", "a\0.java").forEach(finder::addProgram);
    assertThat(finder.line("Load.java", 1)).isEmpty();
    finder.addProgram("my tools/Load.java --fast Other.java");
    assertThat(finder.line("Load.java", 1)).hasValue("found");
  }
}
