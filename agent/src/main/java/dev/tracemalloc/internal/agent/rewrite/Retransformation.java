package dev.tracemalloc.internal.agent.rewrite;

import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.List;

/** Sends loaded classes through the transformers again. */
public final class Retransformation {
  private Retransformation() {}

  /** A class that the JVM would not take back, and why. */
  public record Refusal(String className, Throwable cause) {}

  /** One class that the JVM refuses fails its whole batch, so a failed batch is halved. */
  public static List<Refusal> run(Instrumentation instrumentation, List<Class<?>> classes) {
    List<Refusal> refusals = new ArrayList<>();
    try {
      if (!classes.isEmpty()) {
        instrumentation.retransformClasses(classes.toArray(new Class<?>[0]));
      }
    } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError e) {
      if (classes.size() == 1) {
        refusals.add(new Refusal(classes.get(0).getName(), e));
      } else {
        refusals.addAll(run(instrumentation, classes.subList(0, classes.size() / 2)));
        refusals.addAll(run(instrumentation, classes.subList(classes.size() / 2, classes.size())));
      }
    }
    return refusals;
  }
}
