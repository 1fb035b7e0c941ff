package programs.junit;

import java.io.IOException;
import java.io.RandomAccessFile;

/** Leaves a file open, and then runs tests. */
public final class OpenBefore {
  static RandomAccessFile file;

  public static void main(String[] args) throws IOException {
    file = new RandomAccessFile(Resources.FILE.toFile(), "r");
    Launch.main(args);
  }
}
