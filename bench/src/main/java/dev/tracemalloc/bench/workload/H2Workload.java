package dev.tracemalloc.bench.workload;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** Fills an indexed table in memory with 60,000 rows, and queries it. */
final class H2Workload implements Workload {
  private static final int ROWS = 60_000;

  @Override
  public long iterate() throws SQLException {
    try (Connection db = DriverManager.getConnection("jdbc:h2:mem:");
        Statement statement = db.createStatement()) {
      statement.execute(
          "create table orders(id int primary key, customer varchar(40), amount decimal(10,2))");
      statement.execute("create index by_customer on orders(customer)");
      try (PreparedStatement insert = db.prepareStatement("insert into orders values(?, ?, ?)")) {
        for (int i = 0; i < ROWS; i++) {
          insert.setInt(1, i);
          insert.setString(2, "customer-" + i * 7919 % 5000);
          insert.setInt(3, i % 1000);
          insert.executeUpdate();
        }
      }
      long sum = 0;
      String sql = "select count(*), sum(amount) from orders where customer = ?";
      try (PreparedStatement query = db.prepareStatement(sql)) {
        for (int i = 0; i < 5000; i++) {
          query.setString(1, "customer-" + i);
          try (ResultSet row = query.executeQuery()) {
            sum += row.next() ? row.getLong(1) + row.getLong(2) : 0;
          }
        }
      }
      return sum;
    }
  }
}
