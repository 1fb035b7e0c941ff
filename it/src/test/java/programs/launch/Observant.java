package programs.launch;

import java.io.IOException;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Prints all that a program could notice of an agent, then ends in the way that it is told. */
public final class Observant {
  private Observant() {}

  /** Its serial version is computed from its members. */
  static final class Account implements Serializable, Cloneable {
    int[] entries;

    @Override
    public Account clone() {
      entries = entries.clone();
      return this;
    }
  }

  @SuppressWarnings("CatchAndPrintStackTrace")
  public static void main(String[] args) throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
    System.out.println(new String(System.in.readAllBytes(), StandardCharsets.UTF_8));
    System.out.println(ObjectStreamClass.lookup(Account.class).getSerialVersionUID());
    System.out.println(
        Arrays.stream(Account.class.getDeclaredMethods()).map(Object::toString).sorted().toList());
    System.out.println(Thread.activeCount() + " " + new Thread().getName());
    System.out.println(Object.class.getModule().isOpen("java.lang", Observant.class.getModule()));
    System.out.println(
        Object.class.getModule().isExported("jdk.internal.misc", Observant.class.getModule()));
    List<Runnable> failures =
        List.of(
            () -> System.out.println(new Account().clone().entries.length),
            () -> System.out.println(new int[-args.length].length),
            () -> System.out.println(new long[Integer.MAX_VALUE].length),
            () -> new ArrayList<>(-1).clear());
    for (Runnable failure : failures) {
      try {
        failure.run();
      } catch (RuntimeException | OutOfMemoryError e) {
        e.printStackTrace(System.err);
      }
    }
    Thread.currentThread().interrupt();
    LockSupport.unpark(Thread.currentThread());
    for (int i = 0; i < 200_000; i++) {
      failures = new ArrayList<>(failures);
    }
    System.out.println("interrupted " + Thread.interrupted());
    // This would wait for good, had the tracer used up the permit.
    LockSupport.park();
    switch (args[0]) {
      case "exit" -> {
        Thread.currentThread().interrupt();
        System.exit(42);
      }
      case "throw" -> throw new IllegalStateException("uncaught");
      default -> System.out.println("returning");
    }
  }
}
