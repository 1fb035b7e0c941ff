package dev.tracemalloc.internal.cli.dumps;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.cli.attach.OwnJar;
import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.internal.graph.HeapDump;
import dev.tracemalloc.internal.text.Sizes;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;

/**
 * Analyses a dump in a JVM of its own. That JVM writes to its standard output a byte for each
 * percent of progress, then a mark, and then the snapshot or the reason why there is none.
 */
public final class LargerJvm {
  // No text has these, so a warning that the JVM prints is passed over.
  private static final int PERCENT = 0x01;
  private static final int SNAPSHOT = 0x02;
  private static final int FAILURE = 0x03;

  private LargerJvm() {}

  /** Takes the dump's path. */
  public static void main(String[] args) throws IOException {
    DataOutputStream out = new DataOutputStream(System.out);
    try {
      byte[] snapshot = SnapshotFile.toBytes(HeapDump.read(Path.of(args[0]), LargerJvm::tell));
      out.write(SNAPSHOT);
      out.writeInt(snapshot.length);
      out.write(snapshot);
    } catch (IOException e) {
      out.write(FAILURE);
      out.writeUTF(String.valueOf(e.getMessage()));
    }
    out.flush();
  }

  private static void tell(double fraction) {
    System.out.write(new byte[] {PERCENT, (byte) (100 * fraction)}, 0, 2);
    if (System.out.checkError()) {
      Runtime.getRuntime().halt(1); // The command has gone, so nobody wants the answer.
    }
  }

  static Snapshot read(Path file, long heap, DoubleConsumer progress) throws IOException {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx" + (heap >> 20) + "m",
                // The other collectors keep part of the heap from large arrays.
                "-XX:+UseG1GC",
                "-Djava.io.tmpdir=" + System.getProperty("java.io.tmpdir"),
                "-cp",
                OwnJar.path().toString(),
                LargerJvm.class.getName(),
                file.toString())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try (DataInputStream in = new DataInputStream(jvm.getInputStream())) {
      return answer(in, progress);
    } catch (EOFException e) {
      throw new IOException(
          file
              + ": the JVM that analysed it with "
              + Sizes.format(heap)
              + " of heap ended early; free some memory, or use a machine with more",
          e);
    } finally {
      jvm.destroy();
    }
  }

  private static Snapshot answer(DataInputStream in, DoubleConsumer progress) throws IOException {
    while (true) {
      switch (in.readByte()) {
        case PERCENT -> progress.accept(in.readByte() / 100.0);
        case FAILURE -> throw new IOException(in.readUTF());
        case SNAPSHOT -> {
          byte[] snapshot = new byte[in.readInt()];
          in.readFully(snapshot);
          return SnapshotFile.fromBytes(snapshot);
        }
        default -> {}
      }
    }
  }
}
