package dev.tracemalloc.it.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Expectations;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jars;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.hosts.Container;
import programs.hosts.Guest;

/** One small program, in the many ways in which programs are packed and launched. */
class HostsIT {
  private static final String GUEST = Guest.class.getName();

  @TempDir Path folder;
  private Path guest;
  private Path file;

  @BeforeEach
  void packTheGuest() throws IOException {
    guest = Jars.write(folder.resolve("guest.jar"), Map.of("Main-Class", GUEST), Guest.class);
    file = folder.resolve("guest.pb.gz");
  }

  @Test
  void withTheJarRenamedInAFolderWithSpaces() throws IOException {
    Path jar =
        Files.createDirectory(folder.resolve("my tools #1 + 100%")).resolve("memory tracer.jar");
    Files.copy(Project.JAR, jar);
    check(java(Jdk.oldest()).args("-javaagent:" + jar, "-jar", guest, file));

    Result top = java(Jdk.oldest()).in(folder).args("-jar", jar, "top", file).run();
    assertThat(top.quietly().out()).contains("Guest.java");
  }

  @OnEachJdk
  void onTheModulePath(Jdk jdk) throws IOException {
    Path descriptor = folder.resolve("module-info.java");
    Files.writeString(descriptor, "module guest { requires dev.tracemalloc; }");
    Path classes = folder.resolve("classes");
    Path source = Project.TEST_SOURCES.resolve("programs/hosts/Guest.java");
    new Fork(jdk.tool("javac"))
        .args("-J-XX:TieredStopAtLevel=1", "-p", Project.JAR, "-d", classes, descriptor, source)
        .run()
        .quietly();

    String modules = Project.classPathOf(Project.JAR, classes);
    check(java(jdk).agent("").args("-p", modules, "-m", "guest/" + GUEST, file));
  }

  @OnEachJdk
  void inAChildFirstLoaderWithItsOwnApiAndAsm(Jdk jdk) throws IOException {
    Path api = Files.copy(Project.JAR, folder.resolve("bundled.jar"));
    Path asm = Project.library("asm");
    String server =
        Project.classPathOf(
            asm, Jars.write(folder.resolve("server.jar"), Map.of(), Container.class));
    Fork java =
        java(jdk).agent("").args("-cp", server, Container.class.getName(), file, guest, api, asm);
    assertThat(check(java).lines()).containsExactly("true", "unloaded");
  }

  @Tag("long")
  @OnEachJdk
  void withOnlyTheModulesThatAnAgentNeeds(Jdk jdk) throws IOException {
    check(
        java(jdk)
            .args("--limit-modules", "java.base,java.instrument")
            .agent("")
            .args("-jar", guest, file));
  }

  @Tag("long")
  @OnEachJdk
  void fromAnArchiveOfItsClasses(Jdk jdk) throws IOException {
    String classPath = Project.classPathOf(guest, Project.JAR);
    Path archive = folder.resolve("guest.jsa");
    // Without the agent the guest fails, but not before its classes are loaded.
    java(jdk).args("-XX:ArchiveClassesAtExit=" + archive, "-cp", classPath, GUEST, file).run();
    check(
        java(jdk)
            .args("-Xshare:on", "-XX:SharedArchiveFile=" + archive)
            .agent("")
            .args("-cp", classPath, GUEST, file));
  }

  @Tag("long")
  @OnEachJdk
  void besideTheFlightRecorder(Jdk jdk) throws IOException {
    Path recording = folder.resolve("guest.jfr");
    check(
        java(jdk)
            .args("-XX:StartFlightRecording:filename=" + recording)
            .agent("3")
            .args("-jar", guest, file));
    assertThat(recording).isNotEmptyFile();
  }

  private static Fork java(Jdk jdk) {
    return jdk.java().args("-Xmx256m", "-XX:TieredStopAtLevel=1");
  }

  private String check(Fork java) throws IOException {
    String out = java.run().quietly().out();
    Snapshot snapshot = Snapshot.load(file);
    Expectations.check(Guest.class, snapshot);
    assertThat(snapshot.warnings()).isEmpty();
    return out;
  }
}
