package programs.resources;

import dev.tracemalloc.Traceback;
import dev.tracemalloc.Tracemalloc;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import programs.offheap.Check;

/** Prints what finalizers and cleaners did, which must be the same with and without the agent. */
@SuppressWarnings({"Finalize", "deprecation", "removal"})
public final class Finalization {
  private static final List<String> events = new CopyOnWriteArrayList<>();
  private static volatile Phoenix risen;

  /** Comes back once, with an open file. */
  static final class Phoenix {
    final InputStream in;
    final Phoenix self = this;

    Phoenix(String file) throws IOException {
      in = new FileInputStream(file);
    }

    @Override
    protected void finalize() {
      events.add("phoenix finalized");
      risen = this;
    }
  }

  /** Closes its file when it is finalized, so that is no leak. */
  static final class Owner {
    final InputStream in;

    Owner(String file) throws IOException {
      in = new FileInputStream(file);
    }

    @Override
    protected void finalize() throws IOException {
      in.close();
      events.add("owner finalized");
    }
  }

  /** Named by {@code resource=}, and run in a class loader of its own. */
  public static final class PluginLease implements AutoCloseable {
    static final ByteBuffer BUFFER = ByteBuffer.allocateDirect(100);
    static final PluginLease OPEN = new PluginLease(); // warns: PluginLease

    @Override
    public void close() {}
  }

  private Finalization() {}

  public static void main(String[] args) throws Exception {
    resurrection(args[0]);
    Reference<Object> owner = new PhantomReference<>(new Owner(args[0]), null);
    collectUntil(() -> owner.refersTo(null));

    Cleaner.create().register(new Object(), () -> events.add("cleaned"));
    collectUntil(() -> events.contains("cleaned"));

    Reference<Object> loader = loadPlugin();
    collectUntil(() -> loader.refersTo(null));
    events.add("loader collected");
    events.forEach(System.out::println);
  }

  private static void resurrection(String file) throws Exception {
    Phoenix phoenix = new Phoenix(file);
    Optional<Traceback> before = Tracemalloc.getObjectTraceback(phoenix);
    Check.equal(before.isPresent(), Tracemalloc.isTracing(), "a trace at first");
    Reference<Object> gone = new PhantomReference<>(phoenix, null);
    phoenix = null;
    collectUntil(() -> risen != null);
    Tracemalloc.collect();
    Check.equal(Tracemalloc.getObjectTraceback(risen), before, "the trace after resurrection");
    events.add("read " + risen.in.read());
    risen.in.close();
    risen = null;
    collectUntil(() -> gone.refersTo(null));
  }

  private static Reference<Object> loadPlugin() throws Exception {
    URL classes = Finalization.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, null)) {
      Class.forName(Finalization.class.getName() + "$PluginLease", true, loader);
      return new PhantomReference<>(loader, null);
    }
  }

  private static void collectUntil(BooleanSupplier done) throws InterruptedException {
    while (!done.getAsBoolean()) {
      System.gc();
      Thread.sleep(10);
    }
  }
}
