package programs.hosts;

/** Prints how many calls fit on the stack, after the JVM has had every chance to compile them. */
public final class Recurses {
  private static int calls;

  private Recurses() {}

  public static void main(String[] args) {
    for (int round = 0; round < 10; round++) {
      calls = 0;
      try {
        recur();
      } catch (StackOverflowError expected) {
        // Only the count matters.
      }
    }
    System.out.println(calls);
  }

  @SuppressWarnings("InfiniteRecursion")
  private static void recur() {
    calls++;
    recur();
  }
}
