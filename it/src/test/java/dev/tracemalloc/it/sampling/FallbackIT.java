package dev.tracemalloc.it.sampling;

import static dev.tracemalloc.it.sampling.Estimates.assertEstimates;
import static dev.tracemalloc.it.sampling.Estimates.bytesOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.Maven;
import dev.tracemalloc.it.support.Project;
import dev.tracemalloc.it.support.Result;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.sampling.Hoards;

/** Sampling where the JVM's sampler cannot be had, and beside other agents. */
class FallbackIT {
  private static final String OPTIONS = "sample=64k,out=exit.pb.gz";

  @TempDir Path folder;

  @Test
  void aJarWithoutTheLibraryRewritesBytecodeAndSaysWhy() throws IOException {
    Path jar = Library.spoiledCopy(folder.resolve("plain.jar"), false);

    Result result = run(java().args("-javaagent:" + jar + "=sampler=jvm," + OPTIONS));

    assertThat(result.err().lines()).singleElement().asString().contains("no native library");
    assertThat(sampledBy("bytecode").warnings()).anyMatch(it -> it.contains("no native library"));
  }

  @Test
  @Tag("long")
  void soDoesABuildWithoutACompiler() throws IOException {
    Path copy = Maven.copy(Project.ROOT, folder.resolve("checkout"));
    Maven.in(
            copy, "-Dquick", "-Dmaven.test.skip", "-Dcc=no-such-cc", "-pl", "cli", "-am", "package")
        .run()
        .succeeded();
    Path jar = copy.resolve("target/tracemalloc.jar");

    run(java().args("-javaagent:" + jar + "=" + OPTIONS)).quietly();

    assertThat(Library.namesIn(jar)).isEmpty();
    assertThat(sampledBy("bytecode").warnings()).anyMatch(it -> it.contains("no native library"));
  }

  @Test
  @Tag("long")
  void aLibraryThatDoesNotLoadIsNamedAndRemoved() throws IOException {
    Project.require(Library.isBuilt(), "the build found no C compiler");
    Path jar = Library.spoiledCopy(folder.resolve("broken.jar"), true);
    Path temporary = Files.createDirectory(folder.resolve("tmp"));

    run(java().args("-Djava.io.tmpdir=" + temporary, "-javaagent:" + jar + "=" + OPTIONS));

    assertThat(sampledBy("bytecode").warnings())
        .anyMatch(it -> it.contains("could not be loaded from " + temporary));
    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  @Tag("long")
  void aProfilerAndADebuggerInTheSameJvmDoNoHarm() throws IOException {
    Project.require(Library.isBuilt(), "the build found no C compiler");
    String debugger = "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0";

    run(java().args(debugger, profiler("event=itimer")).agent(OPTIONS));
    Snapshot besideTimer = Snapshot.load(folder.resolve("exit.pb.gz"));
    assertEstimates("kept", bytesOf("keep", besideTimer), Hoards.BYTES, 64 * 1024);

    run(java().args(profiler("alloc=512k,live")).agent(OPTIONS));
    assertThat(sampledBy("bytecode").warnings()).anyMatch(it -> it.contains("another agent"));
    assertThat(folder.resolve("profile.txt")).content().contains("Hoards.keep");
  }

  private String profiler(String event) throws IOException {
    Path library = folder.resolve("libasyncProfiler.so");
    String platform = System.getProperty("os.arch").equals("amd64") ? "linux-x64" : "linux-arm64";
    if (!Files.exists(library)) {
      try (ZipFile jar = new ZipFile(Project.library("async-profiler").toFile());
          InputStream in = jar.getInputStream(jar.getEntry(platform + "/libasyncProfiler.so"))) {
        Files.copy(in, library);
      }
    }
    return "-agentpath:" + library + "=start," + event + ",collapsed,file=profile.txt";
  }

  private Fork java() {
    return Jdk.oldest().briefJava().in(folder);
  }

  private static Result run(Fork java) {
    // The tests' own class path has the built jar, which would stand in for the one under test.
    return java.args("-cp", Project.locationOf(Hoards.class), Hoards.class.getName())
        .run()
        .succeeded();
  }

  private Snapshot sampledBy(String sampler) throws IOException {
    Snapshot snapshot = Snapshot.load(folder.resolve("exit.pb.gz"));
    assertThat(snapshot.facts()).containsEntry("sampler", sampler);
    assertEstimates("kept", bytesOf("keep", snapshot), Hoards.BYTES, 64 * 1024);
    return snapshot;
  }
}
