package programs.sampling;

/** Allocates until the tracer's code is compiled, and returns from main. */
public final class Returns {
  static volatile Object sink;

  private Returns() {}

  public static void main(String[] args) {
    for (int i = 0; i < 20_000; i++) {
      sink = new byte[200];
    }
  }
}
