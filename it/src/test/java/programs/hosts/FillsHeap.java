package programs.hosts;

/** Ends with the heap so full that not even a class can be loaded. */
public final class FillsHeap {
  private static Object chain = "";

  private FillsHeap() {}

  public static void main(String[] args) {
    while (true) {
      chain = new Object[] {chain};
    }
  }
}
