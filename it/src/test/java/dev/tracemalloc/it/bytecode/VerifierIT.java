package dev.tracemalloc.it.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import dev.tracemalloc.it.support.Project;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.h2.Driver;
import org.junit.jupiter.api.io.TempDir;
import programs.bytecode.LinkAll;

class VerifierIT {
  @OnEachJdk
  void acceptsEveryClassOfJavaBaseH2AndJackson(Jdk jdk, @TempDir Path folder) throws IOException {
    Path file = folder.resolve("exit.pb.gz");
    Object[] sources = {
      "java.base",
      Project.locationOf(Driver.class),
      Project.locationOf(ObjectMapper.class),
      Project.locationOf(JsonParser.class)
    };
    List<String> lines =
        jdk.java()
            .args("-Xverify:all", "-XX:TieredStopAtLevel=1")
            .agent("sample=1m,out=" + file)
            .main(LinkAll.class, sources)
            .run()
            .quietly()
            .out()
            .lines()
            .toList();

    assertThat(lines).allMatch(line -> line.startsWith("linked ")).hasSize(sources.length);
    List<Integer> atLeast = List.of(6000, 950, 700, 150);
    for (int i = 0; i < sources.length; i++) {
      assertThat(Integer.parseInt(lines.get(i).substring("linked ".length())))
          .as("classes of %s", sources[i])
          .isGreaterThan(atLeast.get(i));
    }
    // A class that was loaded as it is would pass the verifier too.
    assertThat(Snapshot.load(file).warnings())
        .allMatch(warning -> warning.contains(".<clinit> could not be rewritten in full"))
        .hasSizeLessThan(3);
  }
}
