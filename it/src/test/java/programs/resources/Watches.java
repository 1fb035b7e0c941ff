package programs.resources;

import dev.tracemalloc.Scope;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Tracemalloc;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.Map;
import java.util.TreeMap;
import programs.offheap.Check;

/** Follows resources through the API, with no {@code dev}. It starts with the agent idle. */
public final class Watches {
  private Watches() {}

  public static void main(String[] args) throws Exception {
    Path file = Path.of(args[0]);
    // Its classes are loaded before anything asks for resources.
    DriverManager.getConnection("jdbc:h2:mem:").close();
    InputStream older = Files.newInputStream(file);
    Scope first = Tracemalloc.watchResources();
    Tracemalloc.start();
    Scope second = Tracemalloc.watchResources();
    older.close();

    InputStream open;
    Connection connection;
    try (Scope task = Tracemalloc.task("test")) {
      open = Files.newInputStream(file);
      connection = DriverManager.getConnection("jdbc:h2:mem:");
      drop(file);
      drop(file);
      Files.newBufferedReader(file).close();
    }
    first.close();
    first.close();
    Tracemalloc.clearTraces();
    Map<String, Long> expected =
        new TreeMap<>(
            Map.of(
                "test java.io.InputStream", 1L,
                "test org.h2.jdbc.JdbcConnection", 1L,
                "test java.io.FileInputStream (collected)", 2L));
    Check.equal(resources(), expected, "with one scope left");
    connection.close();
    expected.remove("test org.h2.jdbc.JdbcConnection");
    Check.equal(resources(), expected, "after closing the connection");

    second.close();
    Check.equal(resources(), Map.of(), "with no scope");
    Check.that(open.read() >= 0, "the stream that stays open");
  }

  private static void drop(Path file) throws IOException {
    new FileInputStream(file.toFile()).read();
  }

  private static Map<String, Long> resources() {
    Map<String, Long> counts = new TreeMap<>();
    for (TraceGroup row : Tracemalloc.takeSnapshot().resources().groups()) {
      counts.merge(row.label() + " " + row.type(), row.count(), Long::sum);
    }
    return counts;
  }
}
