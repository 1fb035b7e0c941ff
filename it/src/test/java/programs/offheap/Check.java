package programs.offheap;

import java.util.Objects;

/** Assertions that load no library into a traced JVM. */
public final class Check {
  /** Code that may throw anything. */
  public interface Action {
    void run() throws Throwable;
  }

  private Check() {}

  public static void equal(Object actual, Object expected, String what) {
    if (!Objects.equals(actual, expected)) {
      throw new AssertionError(what + ": expected " + expected + " but was " + actual);
    }
  }

  public static void that(boolean condition, String what) {
    equal(condition, true, what);
  }

  public static void fails(Class<? extends Throwable> expected, Action action) {
    Throwable thrown = null;
    try {
      action.run();
    } catch (Throwable e) {
      thrown = e;
    }
    if (!expected.isInstance(thrown)) {
      throw new AssertionError("expected " + expected.getName(), thrown);
    }
  }
}
