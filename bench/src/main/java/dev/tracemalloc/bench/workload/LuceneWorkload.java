package dev.tracemalloc.bench.workload;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.standard.StandardAnalyzer;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.LongPoint;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

/** Indexes 10,000 documents of 60 words in memory. */
final class LuceneWorkload implements Workload {
  private final List<String> texts = new ArrayList<>();

  LuceneWorkload() {
    Random random = new Random(1);
    for (int i = 0; i < 10_000; i++) {
      StringBuilder text = new StringBuilder();
      for (int word = 0; word < 60; word++) {
        // A few common words and a long tail, as in real text.
        int rank = (int) Math.pow(50_000, random.nextDouble());
        text.append('w').append(Integer.toString(rank, 36)).append(' ');
      }
      texts.add(text.toString());
    }
  }

  @Override
  public long iterate() throws IOException {
    try (Directory directory = new ByteBuffersDirectory();
        IndexWriter writer =
            new IndexWriter(directory, new IndexWriterConfig(new StandardAnalyzer()))) {
      for (int i = 0; i < texts.size(); i++) {
        Document document = new Document();
        document.add(new StringField("id", "doc-" + i, Field.Store.YES));
        document.add(new LongPoint("time", i * 1000L));
        document.add(new TextField("body", texts.get(i), Field.Store.YES));
        writer.addDocument(document);
      }
      writer.commit();
      return writer.getDocStats().numDocs;
    }
  }
}
