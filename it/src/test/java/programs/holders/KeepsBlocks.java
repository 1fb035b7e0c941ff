package programs.holders;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.Inflater;

/** Keeps the owners of native blocks, and more objects of their classes that own none. */
public final class KeepsBlocks {
  private static final List<Deflater> DEFLATERS = new ArrayList<>();
  private static final List<Inflater> INFLATERS = new ArrayList<>();
  private static final List<ByteBuffer> BUFFERS = new ArrayList<>();
  private static final List<ByteBuffer> MAPPED = new ArrayList<>();
  private static final List<Object> WITHOUT_BLOCKS = new ArrayList<>();

  private KeepsBlocks() {}

  public static void main(String[] args) throws IOException {
    try (FileChannel file = FileChannel.open(Path.of(System.getProperty("java.home"), "release"))) {
      for (int i = 0; i < 200; i++) {
        MAPPED.add(file.map(FileChannel.MapMode.READ_ONLY, 0, file.size()));
      }
    }
    for (int i = 0; i < 200; i++) {
      DEFLATERS.add(new Deflater());
      INFLATERS.add(new Inflater());
      BUFFERS.add(ByteBuffer.allocateDirect(1000));
    }
    for (int i = 0; i < 300; i++) {
      Deflater ended = new Deflater();
      ended.end();
      WITHOUT_BLOCKS.add(ended);
      WITHOUT_BLOCKS.add(BUFFERS.get(0).slice());
    }
  }
}
