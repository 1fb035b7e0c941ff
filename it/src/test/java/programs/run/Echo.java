package programs.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.List;

/** Prints its arguments and copies its input, until a line says how to end. */
public final class Echo {
  static byte[] kept;

  private Echo() {}

  public static void main(String[] args) throws IOException {
    kept = new byte[3_000_000]; // expect: byte[] x 1
    System.out.println(System.getProperty("greeting") + " " + List.of(args));
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line; (line = in.readLine()) != null; ) {
      switch (line) {
        case "exit" -> System.exit(7);
        case "halt" -> Runtime.getRuntime().halt(9);
        default -> System.out.println(line);
      }
    }
  }
}
