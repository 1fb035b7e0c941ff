import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Counts lines, and forgets that the stream of {@code Files.lines} holds a file open.
 *
 * <pre>./tracemalloc run --dev examples/UnclosedFile.java</pre>
 */
public class UnclosedFile {
  static long countLines(Path file) throws IOException {
    return Files.lines(file).count();
  }

  public static void main(String[] args) throws IOException {
    long lines = 0;
    for (int i = 0; i < 3; i++) {
      lines += countLines(Path.of("pom.xml"));
    }
    System.out.println(lines > 0 ? "counted" : "empty");
  }
}
