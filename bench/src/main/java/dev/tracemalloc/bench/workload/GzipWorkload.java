package dev.tracemalloc.bench.workload;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * Packs and unpacks a response of 4 KB, 200 times, each with a Deflater and Inflater of its own.
 */
final class GzipWorkload implements Workload {
  private final byte[] response =
      IntStream.range(0, 40)
          .mapToObj(JacksonWorkload::record)
          .collect(Collectors.joining(",", "[", "]"))
          .getBytes(StandardCharsets.UTF_8);

  @Override
  public long iterate() throws IOException {
    long sum = 0;
    for (int i = 0; i < 200; i++) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(packed)) {
        out.write(response);
      }
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed.toByteArray()))) {
        sum += packed.size() + in.readAllBytes().length;
      }
    }
    return sum;
  }
}
