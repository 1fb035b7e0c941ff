package programs.resources;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.MMapDirectory;
import org.apache.lucene.store.NIOFSDirectory;
import org.h2.jdbcx.JdbcConnectionPool;
import programs.offheap.Check;

/** Uses H2 and Lucene on disk, correctly. */
public final class Libraries {
  private Libraries() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    h2("jdbc:h2:" + folder.resolve("db"));
    lucene(new MMapDirectory(folder.resolve("mapped")));
    lucene(new NIOFSDirectory(folder.resolve("read")));
    System.gc();
  }

  /** H2 makes the connection that it passes here, and nobody closes it. */
  public static int answer(Connection internal) throws SQLException {
    return internal.isClosed() ? 0 : 42;
  }

  private static void h2(String url) throws SQLException {
    try (Connection connection = DriverManager.getConnection(url, "", "");
        Statement statement = connection.createStatement()) {
      statement.execute("create table t as select x, space(100) s from system_range(1, 500)");
      statement.execute("create alias answer for 'programs.resources.Libraries.answer'");
    }
    // With this setting the database stays open until H2's own shutdown hook.
    JdbcConnectionPool pool = JdbcConnectionPool.create(url + ";DB_CLOSE_DELAY=-1", "", "");
    for (int i = 0; i < 3; i++) {
      try (Connection connection = pool.getConnection();
          Statement statement = connection.createStatement();
          ResultSet rows = statement.executeQuery("select count(*) + answer() from t")) {
        Check.that(rows.next() && rows.getInt(1) == 542, "the query");
        Check.that(statement.getConnection() != null, "a statement's connection");
      }
    }
    pool.dispose();
  }

  private static void lucene(Directory directory) throws Exception {
    try (directory) {
      try (IndexWriter writer =
          new IndexWriter(directory, new IndexWriterConfig().setMaxBufferedDocs(20))) {
        for (int i = 0; i < 100; i++) {
          Document document = new Document();
          document.add(new TextField("text", "word number" + i, Field.Store.YES));
          writer.addDocument(document);
        }
        writer.forceMerge(1);
      }
      try (DirectoryReader reader = DirectoryReader.open(directory)) {
        Check.equal(
            new IndexSearcher(reader).count(new TermQuery(new Term("text", "word"))), 100, "hits");
      }
    }
  }
}
