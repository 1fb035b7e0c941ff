package dev.tracemalloc.bench;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** Dumps a heap that holds an H2 database in memory. Takes the file, and the number of rows. */
public final class HolderInput {
  /** What the analysers that need a suspect are asked about. */
  static @Nullable Connection database;

  private HolderInput() {}

  public static void main(String[] args) throws SQLException, IOException {
    Connection db = DriverManager.getConnection("jdbc:h2:mem:");
    database = db;
    try (Statement statement = db.createStatement()) {
      statement.execute(
          "create table sale(id int primary key, buyer varchar, price decimal(12,2))");
      statement.execute("create index on sale(buyer)");
    }
    try (PreparedStatement insert =
        db.prepareStatement("insert into sale values(?1, 'buyer-' || ?1, ?1 / 7.0)")) {
      for (int row = Integer.parseInt(args[1]); row > 0; row--) {
        insert.setInt(1, row);
        insert.executeUpdate();
      }
    }
    ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class).dumpHeap(args[0], true);
  }
}
