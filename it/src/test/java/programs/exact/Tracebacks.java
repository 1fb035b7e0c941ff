package programs.exact;

import dev.tracemalloc.Options;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.Tracemalloc;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares tracebacks with the JVM's own stack traces, and prints how many it compared. */
public final class Tracebacks {
  private static final List<Probe> PROBES = Collections.synchronizedList(new ArrayList<>());
  private static int[] empty = new int[0];
  private static Object overflowed;

  private Tracebacks() {}

  record Probe(Object object, Throwable truth) {}

  /** Each use stands on one line with the allocation that it checks. */
  static <T> T at(T object, Throwable truth) {
    PROBES.add(new Probe(object, truth));
    return object;
  }

  static int probe() {
    at(new byte[1], new Throwable());
    at(new Object(), new Throwable());
    at(new Child(), new Throwable());
    at(new ArrayList<>(List.of(1)).toArray(), new Throwable());
    return 1;
  }

  static class Parent {
    final Object part;

    Parent(Object part) {
      this.part = part;
    }
  }

  static final class Child extends Parent {
    Child() {
      this(2);
    }

    Child(int size) {
      super(at(new int[size], new Throwable()));
      at(new Parent(this), new Throwable());
    }
  }

  static final class Chain {
    final Chain rest;

    Chain(int length) {
      rest = length == 0 ? null : at(new Chain(length - 1), new Throwable());
    }
  }

  static final class Sized extends ArrayList<Object> {
    private static final long serialVersionUID = 1;

    Sized() {
      super(-1);
    }
  }

  static class Failing {
    Failing() {
      throw new IllegalStateException();
    }
  }

  static final class FailingChild extends Failing {}

  static final class Initialized {
    static final Object VALUE = at(new long[1], new Throwable());
    static int count = probe();

    private Initialized() {}
  }

  static final class Broken {
    static int count = probe() / empty.length;

    private Broken() {}
  }

  public static void main(String[] args) throws Exception {
    beforeStart(args[0]);
    for (int i = 0; i < Integer.parseInt(args[1]); i++) {
      scenarios();
      PROBES.subList(Math.min(PROBES.size(), 5000), PROBES.size()).clear();
    }
    scenarios();
    initializers();
    overflow();
    onOtherThreads();
    acrossRestart(args[0]);
  }

  private static void beforeStart(String options) {
    Stream.of(1).forEach(one -> Tracemalloc.start(Options.parse(options)));
    probe();
    at(new byte[1], new Throwable());
  }

  private static void scenarios() throws Exception {
    probe();
    recurse(30);
    at(new Chain(3), new Throwable());
    List.of(1, 2).forEach(each -> probe());
    Stream.of(3, 1, 2).sorted(Comparator.comparing(n -> n * probe())).forEach(n -> probe());
    new HashMap<Integer, Integer>().computeIfAbsent(1, key -> probe());
    Tracebacks.class.getDeclaredMethod("probe").invoke(null);
    at(Child.class.getDeclaredConstructor().newInstance(), new Throwable());
    Class<?>[] runnable = {Runnable.class};
    ((Runnable) Proxy.newProxyInstance(null, runnable, (proxy, method, none) -> probe())).run();
    caughtByTheJdk();
    caughtHere();
    thrownByHarmlessCalls();
  }

  private static void recurse(int depth) {
    if (depth % 10 == 0) {
      probe();
    }
    if (depth > 0) {
      recurse(depth - 1);
    }
  }

  private static void caughtByTheJdk() {
    List<Supplier<Object>> failures =
        List.of(Sized::new, FailingChild::new, Tracebacks::outOfBounds, () -> fail(3));
    for (Supplier<Object> failure : failures) {
      // The handler runs in the same call into the JDK, with no line of ours in between.
      CompletableFuture<Object> source = new CompletableFuture<>();
      var unused = source.thenApply(any -> failure.get()).exceptionally(e -> probe());
      source.complete(1);
      at(new byte[1], new Throwable());
    }
  }

  private static void caughtHere() throws ReflectiveOperationException {
    try {
      FailingChild.class.getDeclaredConstructor().newInstance();
    } catch (InvocationTargetException e) {
      at(e.getCause(), e.getCause());
      probe();
    }
    try {
      outOfBounds();
    } catch (ArrayIndexOutOfBoundsException e) {
      at(e, e);
      probe();
    }
  }

  /** Methods that call nothing else take no shadow frame. */
  private static void thrownByHarmlessCalls() {
    for (Runnable failure :
        List.<Runnable>of(
            () -> Math.toIntExact(Long.MAX_VALUE), () -> Objects.requireNonNull(null, "none"))) {
      try {
        failure.run();
      } catch (ArithmeticException | NullPointerException e) {
        at(e, e);
        probe();
      }
    }
  }

  private static Object outOfBounds() {
    return empty[0] == 0 ? null : empty;
  }

  @SuppressWarnings("InfiniteRecursion") // It ends by throwing.
  private static Object fail(int depth) {
    if (depth == 0) {
      throw new IllegalStateException();
    }
    return fail(depth - 1);
  }

  private static int readInitialized() {
    return Initialized.count;
  }

  private static void initializers() {
    at(new int[readInitialized()], new Throwable());
    try {
      empty = new int[Broken.count];
    } catch (ExceptionInInitializerError e) {
      probe();
    }
  }

  private static void overflow() {
    for (int i = 0; i < 5; i++) {
      try {
        descend();
      } catch (StackOverflowError e) {
        probe();
      }
      FutureTask<Object> task = new FutureTask<>(Tracebacks::descend);
      List.<Runnable>of(task, Tracebacks::probe).forEach(Runnable::run);
    }
  }

  private static Object descend() {
    overflowed = new int[1];
    return overflowed == null ? null : descend();
  }

  private static void onOtherThreads() throws Exception {
    Thread thread = new Thread(() -> recurse(12));
    thread.start();
    thread.join();
    ExecutorService pool = Executors.newFixedThreadPool(1);
    for (int i = 0; i < 3; i++) {
      var unused = pool.submit((java.util.concurrent.Callable<Object>) Sized::new);
      pool.submit(Tracebacks::probe).get();
    }
    pool.shutdown();
    IntStream.range(0, 20).parallel().forEach(i -> probe());
  }

  private static void acrossRestart(String options) {
    int compared = compare();
    Tracemalloc.stop();
    beforeStart(options);
    recurse(3);
    compared += compare();
    System.out.println("compared " + compared);
  }

  private static int compare() {
    Options options = Tracemalloc.getOptions().orElseThrow();
    List<Probe> probes = List.copyOf(PROBES);
    PROBES.clear();
    for (Probe probe : probes) {
      List<String> truth = new ArrayList<>();
      for (StackTraceElement frame : probe.truth().getStackTrace()) {
        String name = frame.getClassName();
        if (name.startsWith("programs.") || name.contains("$Proxy")) {
          truth.add(
              0, name + "." + frame.getMethodName() + ":" + Math.max(0, frame.getLineNumber()));
        }
      }
      Traceback traceback = Tracemalloc.getObjectTraceback(probe.object()).orElseThrow();
      List<String> traced =
          traceback.stream()
              .map(f -> f.className() + "." + f.methodName() + ":" + f.lineno())
              .toList();
      List<String> cut = truth.subList(Math.max(0, truth.size() - options.frames()), truth.size());
      if (!traced.equals(cut) || traceback.totalNframe() != truth.size()) {
        throw new AssertionError(traced + " of " + traceback.totalNframe() + " is not " + truth);
      }
    }
    return probes.size();
  }
}
