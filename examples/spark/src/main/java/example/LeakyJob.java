package example;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Scores 8,000 records, through a cache in each executor that never forgets. */
public final class LeakyJob {
  private static final Map<Integer, double[]> FEATURES = new ConcurrentHashMap<>();

  private LeakyJob() {}

  public static void main(String[] args) {
    try (JavaSparkContext spark = new JavaSparkContext(new SparkConf().setAppName("leaky-job"))) {
      long total =
          spark
              .parallelize(IntStream.range(0, 8000).boxed().toList(), 16)
              .map(LeakyJob::score)
              .reduce(Long::sum);
      System.out.println("Total score " + total);
    }
  }

  private static long score(int record) throws InterruptedException {
    Thread.sleep(10); // Stands for the model's work.
    double[] features = new double[2048];
    features[record % features.length] = record;
    // The bug: a static field outlives the task, and no record is scored twice.
    FEATURES.put(record, features);
    return (long) features[record % features.length];
  }
}
