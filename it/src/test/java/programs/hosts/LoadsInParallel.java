package programs.hosts;

import dev.tracemalloc.Tracemalloc;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarFile;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;

/** Loads the classes of a jar on several threads at once, and takes the hooks down their paths. */
public final class LoadsInParallel {
  private static final int THREADS = 4;

  private LoadsInParallel() {}

  public static void main(String[] args) throws Exception {
    Path jar = Path.of(args[0]);
    ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
    List<String> names;
    try (JarFile file = new JarFile(jar.toFile())) {
      names = file.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")).toList();
    }
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < THREADS; i++) {
      List<String> part =
          names.subList(names.size() * i / THREADS, names.size() * (i + 1) / THREADS);
      threads.add(new Thread(() -> work(part, loader, jar)));
      threads.get(i).start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    System.out.println("done");
  }

  private static void work(List<String> files, ClassLoader loader, Path jar) {
    for (String file : files) {
      try {
        Class.forName(file.replace(".class", "").replace('/', '.'), false, loader);
      } catch (ClassNotFoundException | NoClassDefFoundError needsAnotherJar) {
        // The transformer has seen it all the same.
      }
    }
    try (var unused = Tracemalloc.label("rare paths");
        FileInputStream in = new FileInputStream(jar.toFile())) {
      in.getChannel().read(ByteBuffer.allocateDirect(1 << 20));
      new Deflater().end();
      long[][] unusedCopy = new long[2][100_000].clone();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
