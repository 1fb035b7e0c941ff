package programs.outside;

import dev.tracemalloc.Scope;
import dev.tracemalloc.Tracemalloc;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;

/** Grows outside the heap in steps, with a snapshot after each. */
public final class UsesZlib {
  private static final List<Object> kept = new ArrayList<>();

  private UsesZlib() {}

  @SuppressWarnings("try")
  public static void main(String[] args) throws Exception {
    // Enough to touch all of zlib's memory.
    byte[] text = new byte[70_000];
    Random random = new Random(1);
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) random.nextInt(64);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(text);
    }
    byte[] gzip = packed.toByteArray();
    Truth.dump(args[0], "warm");
    Truth.dump(args[0], "before");
    for (int i = 0; i < 150; i++) {
      OutputStream out = new GZIPOutputStream(OutputStream.nullOutputStream()); // zlib: 150
      out.write(text);
      kept.add(out);
    }
    Truth.dump(args[0], "deflaters");
    for (int i = 0; i < 1000; i++) {
      InputStream in = new GZIPInputStream(new ByteArrayInputStream(gzip)); // zlib: 1000
      in.readNBytes(text, 0, 40_000);
      kept.add(in);
    }
    Truth.dump(args[0], "inflaters");
    try (Scope unseen = Tracemalloc.pause()) {
      for (int i = 0; i < 1000; i++) {
        kept.add(ByteBuffer.allocateDirect(40_000));
      }
    }
    Truth.dump(args[0], "unseen");
    kept.add(new byte[40_000_000]);
    Truth.dump(args[0], "heap");
    dropAndEnd();
    Truth.dump(args[0], "after");
  }

  @SuppressWarnings("ModifiedButNotUsed") // The list is there to hold.
  private static void dropAndEnd() {
    List<Object> dropped = new ArrayList<>();
    for (int i = 0; i < 30; i++) {
      dropped.add(new Inflater()); // waits: 30
      dropped.add(ByteBuffer.allocateDirect(1000)); // waits: 30
      new Deflater().end();
    }
    dropped.clear();
  }
}
