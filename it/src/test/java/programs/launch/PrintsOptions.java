package programs.launch;

import dev.tracemalloc.Tracemalloc;

/** Prints the traceback limit or "idle". With an argument it starts tracing first. */
public final class PrintsOptions {
  private PrintsOptions() {}

  public static void main(String[] args) {
    try {
      if (args.length > 0) {
        Tracemalloc.start();
      }
      System.out.print(Tracemalloc.isTracing() ? Tracemalloc.getTracebackLimit() : "idle");
    } catch (IllegalStateException e) {
      System.out.print(e.getMessage());
    }
  }
}
