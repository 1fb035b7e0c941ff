package programs.cost;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Tracemalloc;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Makes garbage under very many stacks, on several threads, and keeps a little of it. Then it
 * leaks. It prints how many of the kept objects have a traceback that is whole, cut or wrong.
 */
public final class Branches {
  public static final int LEAKS = 300;

  @SuppressWarnings("ArrayAsKeyOfSetOrMap") // Each array is a key of its own.
  private static final Map<int[], String> PATHS = new ConcurrentHashMap<>();

  private static final List<byte[]> LEAKED = new ArrayList<>(LEAKS);
  static volatile Object garbage;

  private Branches() {}

  /** Takes the number of threads, and the depth. */
  public static void main(String[] args) throws InterruptedException {
    int depth = Integer.parseInt(args[1]);
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < Integer.parseInt(args[0]); i++) {
      threads.add(new Thread(() -> branch(new char[depth], 0, 0)));
      threads.get(i).start();
    }
    for (Thread thread : threads) {
      thread.join();
    }
    // The tracer may be behind for a moment, but not for good.
    while (Tracemalloc.getObjectTraceback(serve()).orElseThrow().size() < 3) {
      Tracemalloc.collect();
      Thread.sleep(20);
    }
    for (int i = 0; i < LEAKS; i++) {
      LEAKED.add(serve());
    }
    PATHS.forEach((array, path) -> System.out.println(judge(array, path)));
  }

  private static String judge(int[] array, String path) {
    StringBuilder turns = new StringBuilder();
    for (Frame frame : Tracemalloc.getObjectTraceback(array).orElseThrow()) {
      if (frame.methodName().equals("left") || frame.methodName().equals("right")) {
        turns.append(frame.methodName().charAt(0));
      }
    }
    String seen = turns.toString();
    return seen.equals(path) ? "whole" : path.endsWith(seen) ? "cut" : "wrong " + seen + " " + path;
  }

  private static void branch(char[] turns, int depth, int number) {
    if (depth < turns.length) {
      left(turns, depth, 2 * number);
      right(turns, depth, 2 * number + 1);
    } else {
      int[] made = new int[1];
      garbage = made;
      if (number % 4099 == 0) {
        PATHS.put(made, new String(turns));
      }
    }
  }

  private static void left(char[] turns, int depth, int number) {
    turns[depth] = 'l';
    branch(turns, depth + 1, number);
  }

  private static void right(char[] turns, int depth, int number) {
    turns[depth] = 'r';
    branch(turns, depth + 1, number);
  }

  private static byte[] serve() {
    return leak();
  }

  private static byte[] leak() {
    return new byte[10_000];
  }
}
