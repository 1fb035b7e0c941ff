package programs.hosts;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;

/** Waits for its input to end. With an argument it then prints its stack in each way there is. */
public final class Waits {
  private Waits() {}

  /** Its initializer fails, after which the JVM will not retransform it. */
  private static final class Broken {
    static final int VALUE = Integer.parseInt("none");
  }

  public static void main(String[] args) throws IOException, ClassNotFoundException {
    try {
      System.out.println(Broken.VALUE);
    } catch (ExceptionInInitializerError expected) {
      // The program goes on without it.
    }
    Class.forName("jdk.internal.event.ProcessStartEvent");
    Runnable lambda = UUID::randomUUID;
    lambda.run();
    System.out.println("ready");
    System.in.readAllBytes();
    if (args.length > 0) {
      printStacks();
    }
  }

  private static void printStacks() {
    Thread main = Thread.currentThread();
    print(new Throwable().getStackTrace());
    List<StackTraceElement> walked =
        StackWalker.getInstance()
            .walk(frames -> frames.map(StackWalker.StackFrame::toStackTraceElement).toList());
    System.out.println(walked.get(walked.size() - 1).getFileName());
    print(
        CompletableFuture.supplyAsync(main::getStackTrace, task -> new Thread(task).start())
            .join());
    print(Thread.getAllStackTraces().get(main));
    print(ManagementFactory.getThreadMXBean().getThreadInfo(main.getId(), 99).getStackTrace());
  }

  private static void print(StackTraceElement[] stack) {
    StackTraceElement first = stack[stack.length - 1];
    System.out.println(first.getFileName() + ":" + first.getLineNumber());
  }
}
