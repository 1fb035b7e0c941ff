package programs.outside;

import java.io.ByteArrayInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarOutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** Uses zlib wrongly on the marked lines, and rightly on the others. */
public final class NeverEnds {
  private static final class EndsItself extends GZIPOutputStream {
    EndsItself(OutputStream out) throws IOException {
      super(out);
    }

    void end() {
      def.end();
    }
  }

  private NeverEnds() {}

  public static void main(String[] args) throws IOException {
    Path file = Path.of(args[0], "file");
    rightly(file);
    InputStream in = InputStream.nullInputStream();
    OutputStream out = OutputStream.nullOutputStream();
    new Inflater().reset(); // warns: Inflater
    new GZIPOutputStream(out).finish(); // warns: GZIPOutputStream
    new ZipInputStream(in).getNextEntry(); // warns: ZipInputStream
    new JarOutputStream(out).flush(); // warns: JarOutputStream
    new DeflaterOutputStream(out, new Deflater(1)).close(); // warns: Deflater
    OutputStream under = new FileOutputStream(file.toFile()); // warns: FileOutputStream
    new GZIPOutputStream(under).flush();
  }

  private static void rightly(Path file) throws IOException {
    new Inflater().end();
    new InflaterInputStream(InputStream.nullInputStream()).close();
    new EndsItself(OutputStream.nullOutputStream()).end();
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("entry"));
      zip.write(new byte[1000]);
    }
    try (ZipFile zip = new ZipFile(file.toFile())) {
      zip.getInputStream(zip.getEntry("entry")).readAllBytes();
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(new byte[10]))) {
      throw new AssertionError("zeros are no header, but it read " + in.read());
    } catch (IOException expected) {
      // The program never got a stream to close.
    }
  }
}
