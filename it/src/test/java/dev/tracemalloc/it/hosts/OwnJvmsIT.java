package dev.tracemalloc.it.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import programs.hosts.Waits;

/** The product beside other copies of itself. */
class OwnJvmsIT {
  private static final String STALE = "dev/tracemalloc/internal/agent/boot/AgentMain";

  @TempDir Path folder;

  @Test
  void aCommandNeverTracesItself() throws IOException {
    Path file = folder.resolve("app.pb.gz");
    Snapshot.builder().pid(4242).build().dump(file);
    byte[] before = Files.readAllBytes(file);

    everywhere(Jdk.oldest().tracemalloc("info", file), file).run().succeeded();
    Fork byName = Jdk.oldest().briefJava().args("-cp", Project.JAR);
    everywhere(byName.args("dev.tracemalloc.internal.cli.Main", "info", file), file)
        .run()
        .succeeded();
    Fork asModule = Jdk.oldest().briefJava().args("-p", Project.JAR);
    everywhere(
            asModule.args("-m", "dev.tracemalloc/dev.tracemalloc.internal.cli.Main", "info", file),
            file)
        .run()
        .succeeded();
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  @Tag("long")
  void theOptionsOfRunOverrideThoseOfTheEnvironment() {
    Path file = folder.resolve("app.pb.gz");
    Fork run = Jdk.oldest().tracemalloc("run", "--no-holders", "--").main(Waits.class);

    assertThat(everywhere(run, file).run().succeeded().err())
        .contains("Waits.java")
        .doesNotContain("tracemalloc: ");
    assertThat(file).doesNotExist();
  }

  @Test
  void anOlderJarOnTheClassPathDoesNotStandInForTheAgent() throws IOException {
    ClassWriter stale = new ClassWriter(0);
    stale.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, STALE, null, "java/lang/Object", null);
    Path planted = folder.resolve(STALE + ".class");
    Files.createDirectories(planted.getParent());
    Files.write(planted, stale.toByteArray());
    Path file = folder.resolve("app.pb.gz");
    String classPath = Project.classPathOf(folder, Project.locationOf(Waits.class));

    Fork java = Jdk.oldest().briefJava().agent("sample=1m,out=" + file);
    java.args("-cp", classPath, Waits.class.getName()).run().quietly();
    assertThat(file).isNotEmptyFile();
  }

  private static Fork everywhere(Fork java, Path out) {
    return java.env("JAVA_TOOL_OPTIONS", "-javaagent:" + Project.JAR + "=out=" + out);
  }
}
