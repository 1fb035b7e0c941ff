package programs.real;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/**
 * Builds an H2 database or a Jackson tree. Given one file it traces that and writes a snapshot;
 * given two it writes the JVM's class histograms from before and after.
 */
public final class LiveData {
  private static final List<Object> kept = new ArrayList<>();

  private LiveData() {}

  public static void main(String[] args) throws Exception {
    // A small run first loads the classes, whose own objects the JVM makes.
    kept.add(build(args[0], 50));
    if (args.length == 2) {
      Tracemalloc.start(25);
      kept.add(build(args[0], 1));
      Tracemalloc.takeSnapshot().dump(Path.of(args[1]));
    } else {
      ClassHistogram.write(Path.of(args[1]));
      ClassHistogram.write(Path.of(args[1]));
      kept.add(build(args[0], 1));
      ClassHistogram.write(Path.of(args[2]));
    }
  }

  private static Object build(String library, int divisor) throws IOException, SQLException {
    return library.equals("h2") ? database(60_000 / divisor) : tree(20_000 / divisor);
  }

  private static Connection database(int rows) throws SQLException {
    Connection db = DriverManager.getConnection("jdbc:h2:mem:");
    try (Statement statement = db.createStatement()) {
      statement.execute(
          "create table orders(id int primary key, customer varchar(40), amount decimal(10,2))");
      statement.execute("create index by_customer on orders(customer)");
    }
    try (PreparedStatement insert = db.prepareStatement("insert into orders values(?, ?, ?)")) {
      for (int i = 0; i < rows; i++) {
        insert.setInt(1, i);
        insert.setString(2, "customer-" + i * 7919 % 5000 + "-of-" + rows);
        insert.setInt(3, i % 1000);
        insert.executeUpdate();
      }
    }
    return db;
  }

  private static Object tree(int records) throws IOException {
    StringJoiner json = new StringJoiner(",", "[", "]");
    for (int i = 0; i < records; i++) {
      json.add(
          """
          {"id":%d,"name":"user %d","score":%d.5,"tags":["t%d","new"],"address":{"zip":%d}}
          """
              .formatted(i, i, i % 100, i % 7, 10_000 + i));
    }
    return new ObjectMapper().readTree(json.toString());
  }
}
