package programs.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.List;

/** A service that knows nothing of the tracer. It does what each line of its input says. */
public final class Puppet {
  private static final List<byte[]> KEPT = new ArrayList<>(100_000);
  static volatile Object garbage;

  private Puppet() {}

  public static void main(String[] args) throws IOException {
    BufferedReader in = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    System.out.println("ready");
    int done = 0;
    for (String line; (line = in.readLine()) != null; ) {
      String[] words = line.split(" ", -1);
      obey(words[0], words.length > 1 ? Integer.parseInt(words[1]) : 0);
      System.out.println("done " + ++done + ".");
    }
  }

  private static void obey(String verb, int number) {
    switch (verb) {
      case "keep" -> keep(number);
      case "drop" -> KEPT.clear();
      case "churn" -> churn(number);
      case "collect" -> System.gc();
      default -> throw new IllegalArgumentException(verb);
    }
  }

  /** Each array takes 1024 bytes. */
  private static void keep(int arrays) {
    for (int i = 0; i < arrays; i++) {
      KEPT.add(new byte[1008]);
    }
  }

  private static void churn(int megabytes) {
    for (int i = 0; i < megabytes * 16; i++) {
      garbage = new long[8190];
    }
    garbage = null;
  }
}
