package dev.tracemalloc.internal.agent.rewrite;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tracemalloc.internal.agent.record.CodeSites;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Rewritten classes by name, with the sites whose numbers their code holds. The file starts with a
 * key for all that went into them, and ends with a checksum.
 */
@SuppressWarnings("ArrayRecordComponent")
record CacheFile(long[] sites, List<CodeSites.Method> methods, Map<String, Entry> classes) {
  /** A class, and the {@link #fingerprint} of what it was made from. */
  @SuppressWarnings("ArrayRecordComponent")
  record Entry(long original, boolean overridesClone, byte[] rewritten) {}

  static long fingerprint(byte[] bytes, int length) {
    CRC32 sum = new CRC32();
    sum.update(bytes, 0, length);
    return (long) length << 32 | sum.getValue();
  }

  /** Returns null if the file is damaged, or has another key. */
  static @Nullable CacheFile parse(byte[] file, String key) {
    ByteBuffer in = ByteBuffer.wrap(file);
    int end = file.length - Long.BYTES;
    if (end < 0 || in.getLong(end) != fingerprint(file, end) || !startsWith(in, key)) {
      return null;
    }
    long[] sites = new long[in.getInt()];
    for (int i = 0; i < sites.length; i++) {
      sites[i] = in.getLong();
    }
    List<CodeSites.Method> methods = new ArrayList<>();
    String className = "";
    String source = "";
    for (int left = in.getInt(); left > 0; left--) {
      if (in.get() != 0) {
        className = text(in);
        source = text(in);
      }
      methods.add(
          new CodeSites.Method(className, text(in).intern(), source.isEmpty() ? null : source));
    }
    Map<String, Entry> classes = new HashMap<>();
    for (int left = in.getInt(); left > 0; left--) {
      classes.put(text(in), new Entry(in.getLong(), in.get() != 0, bytes(in)));
    }
    return new CacheFile(sites, methods, classes);
  }

  byte[] toBytes(String key) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    write(out, key);
    out.writeInt(sites.length);
    for (long site : sites) {
      out.writeLong(site);
    }
    writeMethods(out);
    out.writeInt(classes.size());
    for (Map.Entry<String, Entry> named : classes.entrySet()) {
      write(out, named.getKey());
      out.writeLong(named.getValue().original());
      out.writeBoolean(named.getValue().overridesClone());
      out.writeInt(named.getValue().rewritten().length);
      out.write(named.getValue().rewritten());
    }
    out.writeLong(fingerprint(bytes.toByteArray(), bytes.size()));
    return bytes.toByteArray();
  }

  private void writeMethods(DataOutputStream out) throws IOException {
    out.writeInt(methods.size());
    CodeSites.Method last = null;
    for (CodeSites.Method method : methods) {
      boolean newClass =
          last == null
              || !last.className.equals(method.className)
              || !Objects.equals(last.sourceFile, method.sourceFile);
      out.writeBoolean(newClass);
      if (newClass) {
        write(out, method.className);
        write(out, Objects.requireNonNullElse(method.sourceFile, ""));
      }
      write(out, method.name);
      last = method;
    }
  }

  private static boolean startsWith(ByteBuffer in, String key) {
    int length = key.getBytes(UTF_8).length;
    return in.remaining() > length + Integer.BYTES
        && in.getInt(0) == length
        && text(in).equals(key);
  }

  private static void write(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static String text(ByteBuffer in) {
    int length = in.getInt();
    String text = new String(in.array(), in.arrayOffset() + in.position(), length, UTF_8);
    in.position(in.position() + length);
    return text;
  }

  private static byte[] bytes(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }
}
