package dev.tracemalloc.internal.agent.faults;

import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.agent.jvm.Stderr;
import dev.tracemalloc.internal.agent.record.ResourceHooks;
import dev.tracemalloc.internal.agent.record.ThreadState;
import dev.tracemalloc.internal.agent.record.Threads;
import dev.tracemalloc.internal.agent.stacks.CallStack;
import dev.tracemalloc.internal.report.SafeText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import jdk.internal.access.SharedSecrets;

/**
 * Prints the program's faults to stderr. A site's first is printed in full. Its repeats are
 * counted, and the count is printed each time that it gains a digit, and at exit. Callers must be
 * muted.
 */
public final class FaultLog {
  /** The JDK runs its ten system hooks in order, and uses the first three itself. */
  private static final int LAST_SLOT = 9;

  private static final int FIRST_FREE_SLOT = 3;

  /** Faults of one kind from one traceback are repeats. */
  private record Key(String kind, Traceback traceback) {
    // Written out, since the generated methods link a call site on first use.
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && kind.equals(key.kind) && traceback.equals(key.traceback);
    }

    @Override
    public int hashCode() {
      return 31 * kind.hashCode() + traceback.hashCode();
    }
  }

  private static final class Count {
    long seen;
    long printed;
  }

  private final Map<Key, Count> counts = new LinkedHashMap<>();
  private final List<Runnable> lastLooks = new CopyOnWriteArrayList<>();
  private volatile boolean fatal;

  /** Sets whether faults from now on make the exit status 1. */
  public void setFatal(boolean value) {
    fatal = value;
  }

  /** Runs a check at exit, after the program's shutdown hooks have ended. */
  public synchronized void atExit(Runnable check) {
    lastLooks.add(check);
    for (int slot = LAST_SLOT; lastLooks.size() == 1 && slot >= FIRST_FREE_SLOT; slot--) {
      try {
        SharedSecrets.getJavaLangAccess().registerShutdownHook(slot, true, new LastLook());
        return;
      } catch (InternalError | IllegalStateException taken) {
        // Another agent has the slot, or the JVM is already past it.
      }
    }
  }

  /**
   * Counts faults of one kind and site.
   *
   * @return whether they are the site's first, which the caller must then {@link #print}
   */
  public boolean add(String kind, Traceback traceback, long times) {
    if (fatal) {
      ResourceHooks.statusForSuccess = 1;
    }
    Key key = new Key(kind, traceback);
    String repeats;
    synchronized (counts) {
      Count count = counts.get(key);
      if (count == null) {
        count = new Count();
        count.seen = times;
        count.printed = times;
        counts.put(key, count);
        return true;
      }
      count.seen += times;
      if (Long.toString(count.seen).length() == Long.toString(count.printed).length()) {
        return false;
      }
      repeats = repeats(key, count);
    }
    print(List.of(repeats));
    return false;
  }

  /** A heading and its traceback, as CPython words them. */
  public static List<String> section(String heading, Traceback traceback) {
    List<String> lines = new ArrayList<>();
    lines.add(heading + " (most recent call last):");
    lines.addAll(traceback.format());
    return lines;
  }

  /** Prints in one write, so that other output does not get between the lines. */
  public static void print(List<String> lines) {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(SafeText.of(line)).append(System.lineSeparator());
    }
    Stderr.STREAM.print(text);
  }

  private static String repeats(Key key, Count count) {
    count.printed = count.seen;
    return "tracemalloc: "
        + count.seen
        + " times in all: "
        + key.kind()
        + ", from "
        + key.traceback().mostRecent();
  }

  private final class LastLook implements Runnable {
    @Override
    public void run() {
      ThreadState thread = Threads.current();
      thread.mute();
      try {
        for (Runnable check : lastLooks) {
          check.run();
        }
        printRepeats();
      } catch (RuntimeException | LinkageError | VirtualMachineError e) {
        // The JDK would swallow it.
        Stderr.warn("the checks at exit failed: " + e);
      } finally {
        thread.unmute();
      }
      if (ResourceHooks.statusForSuccess != 0 && !hasExitStatus()) {
        Runtime.getRuntime().halt(ResourceHooks.statusForSuccess);
      }
    }

    private void printRepeats() {
      List<String> lines = new ArrayList<>();
      synchronized (counts) {
        for (Map.Entry<Key, Count> entry : counts.entrySet()) {
          if (entry.getValue().seen > entry.getValue().printed) {
            lines.add(repeats(entry.getKey(), entry.getValue()));
          }
        }
      }
      print(lines);
    }

    /** When the last thread has ended, the JVM exits without passing a status through Java code. */
    private boolean hasExitStatus() {
      for (StackTraceElement frame : CallStack.read()) {
        if (frame.getClassName().equals("java.lang.Shutdown")
            && frame.getMethodName().equals("exit")) {
          return true;
        }
      }
      return false;
    }
  }
}
