package programs.dumps;

import java.lang.ref.SoftReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;

/** Holds memory in each of the usual ways. Its argument is the length of the linked list. */
public final class Holdings {
  /** Must appear in no output. */
  public static final String SECRET = "hunter2-" + "correct-horse";

  static Map<Integer, Session> sessions = new HashMap<>();
  static List<Runnable> listeners = new ArrayList<>();
  static Deque<Job> queue = new ArrayDeque<>();
  static Map<Integer, Job> queueIndex = new HashMap<>();
  static Link chain;
  static final ThreadLocal<byte[]> BUFFER = new ThreadLocal<>();
  static final Map<Integer, SoftReference<byte[]>> PAGES = new HashMap<>();

  static final class Session {
    final byte[] cart = new byte[512]; // site cart

    final List<String> names = new ArrayList<>();
  }

  static final class Job {
    final long[] payload = new long[100];
  }

  static final class Link {
    Link next;
  }

  /** Each loader has a copy of its own. */
  public static final class Plugin implements Runnable {
    static final byte[] TEMPLATES = new byte[200_000];

    @Override
    public void run() {}
  }

  private Holdings() {}

  public static void main(String[] args) throws Exception {
    fillStatics(Integer.parseInt(args[0]));
    loadPlugins();
    fillThreadLocals();
    parkVirtualThreads();
    List<int[]> results = new ArrayList<>();
    for (int i = 0; i < 3000; i++) {
      results.add(new int[250]);
    }
    Inspection.serve(Holdings::clear);
    System.out.println(results.size());
  }

  private static void clear(String field) {
    try {
      Holdings.class.getDeclaredField(field).set(null, null);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(field, e);
    }
  }

  private static void fillStatics(int links) {
    for (int i = 0; i < 10_000; i++) {
      Session session = new Session();
      session.names.add(SECRET + i);
      sessions.put(1000 + i, session);
    }
    for (int i = 0; i < 4000; i++) {
      Job job = new Job();
      queue.add(job);
      queueIndex.put(1000 + i, job);
      PAGES.put(1000 + i, new SoftReference<>(new byte[1024]));
    }
    for (int i = 0; i < links; i++) {
      Link link = new Link();
      link.next = chain;
      chain = link;
    }
  }

  private static void loadPlugins() throws Exception {
    URL[] code = {Holdings.class.getProtectionDomain().getCodeSource().getLocation()};
    for (int i = 0; i < 20; i++) {
      Class<?> plugin =
          new URLClassLoader(code, null).loadClass(Holdings.class.getName() + "$Plugin");
      listeners.add((Runnable) plugin.getConstructor().newInstance());
    }
  }

  private static void fillThreadLocals() throws InterruptedException {
    ExecutorService pool = Executors.newFixedThreadPool(100);
    CountDownLatch filled = new CountDownLatch(100);
    for (int i = 0; i < 100; i++) {
      // The pool starts a thread for each task until it is full.
      pool.execute(
          () -> {
            BUFFER.set(new byte[50_000]);
            filled.countDown();
          });
    }
    filled.await();
  }

  private static void parkVirtualThreads() throws Exception {
    if (!Arrays.toString(Thread.class.getMethods()).contains("isVirtual")) {
      return;
    }
    List<Thread> threads = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      Runnable task = Holdings::handle;
      threads.add(
          (Thread) Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task));
    }
    for (Thread thread : threads) {
      while (thread.getState() != Thread.State.WAITING) {
        Thread.sleep(1);
      }
    }
  }

  private static void handle() {
    byte[] request = new byte[10_000];
    while (request[0] == 0) {
      LockSupport.park();
      request[1]++;
    }
  }
}
