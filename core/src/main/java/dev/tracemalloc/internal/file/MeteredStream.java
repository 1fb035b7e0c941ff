package dev.tracemalloc.internal.file;

import java.io.IOException;
import java.io.InputStream;

/** Tells a listener how many bytes have been read so far. The listener may end the reading. */
final class MeteredStream extends InputStream {
  interface Listener {
    void reached(long bytes) throws IOException;
  }

  private final InputStream stream;
  private final Listener listener;
  private long count;

  MeteredStream(InputStream stream, Listener listener) {
    this.stream = stream;
    this.listener = listener;
  }

  long count() {
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    int read = stream.read(buffer, offset, length);
    if (read > 0) {
      count += read;
      listener.reached(count);
    }
    return read;
  }

  // GZIPInputStream looks for a further member only if this is not 0, and copes if there is none.
  @Override
  public int available() {
    return 1;
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
