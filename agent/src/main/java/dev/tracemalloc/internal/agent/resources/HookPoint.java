package dev.tracemalloc.internal.agent.resources;

import dev.tracemalloc.internal.agent.record.ResourceHooks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A place in a method that reports an event.
 *
 * @param method the start of the method's name and descriptor
 * @param event one of the constants here, or a {@link Kind#event}
 */
record HookPoint(String method, Place place, int event) {
  static final int CLOSING = ResourceHooks.CLOSING;
  static final int CONSTRUCTED = -2;
  static final int CONNECTED = -3;
  static final int CLEANER_FAILED = -4;

  /** When the hook runs, and what its subject is. */
  enum Place {
    THIS_ON_ENTRY,
    THIS_ON_RETURN,
    ARGUMENT_ON_RETURN,
    RESULT,
    THROWN,
    /** No event: the first argument is an exit status, which the hook may change. */
    EXIT_STATUS
  }

  /** In every class that has it, since a class's supertypes are unknown while it loads. */
  static final HookPoint CLOSE = closing("close()V");

  static final HookPoint CONSTRUCTOR = new HookPoint("<init>(", Place.THIS_ON_RETURN, CONSTRUCTED);

  /** As {@link #CLOSE}, outside the JDK. */
  static final List<HookPoint> JDBC =
      List.of(
          closing("abort(Ljava/util/concurrent/Executor;)V"),
          connected("connect(Ljava/lang/String;Ljava/util/Properties;)"),
          connected("getConnection()"),
          connected("getConnection(Ljava/lang/String;Ljava/lang/String;)"));

  private static final Map<String, List<HookPoint>> JDK = new HashMap<>();

  static {
    String any = "<init>(";
    String file = "<init>(Ljava/io/File;";
    String close = CLOSE.method;
    opens(Kind.FILE_INPUT, "java.io.FileInputStream", file, close);
    opens(Kind.FILE_OUTPUT, "java.io.FileOutputStream", file + "Z", close);
    opens(Kind.RANDOM_ACCESS, "java.io.RandomAccessFile", file, close);
    opens(Kind.ZIP_FILE, "java.util.zip.ZipFile", file + "ILjava/nio/", close);
    opens(Kind.TREE_WALK, "java.nio.file.FileTreeIterator", any, close);
    opens(Kind.DIRECTORY, "sun.nio.fs.UnixDirectoryStream", any, "closeImpl(");
    opens(Kind.DIRECTORY, "sun.nio.fs.WindowsDirectoryStream", any, close);
    opens(Kind.WATCH_SERVICE, "sun.nio.fs.AbstractWatchService", any, close);

    // An interrupt closes a channel without a call of close().
    opens(Kind.FILE_CHANNEL, "sun.nio.ch.FileChannelImpl", any, "implCloseChannel(");
    add("java.nio.channels.spi.AbstractSelectableChannel", closing("implCloseChannel("));
    opens(Kind.NETWORK_CHANNEL, "sun.nio.ch.SocketChannelImpl", any);
    opens(Kind.NETWORK_CHANNEL, "sun.nio.ch.ServerSocketChannelImpl", any);
    opens(Kind.NETWORK_CHANNEL, "sun.nio.ch.DatagramChannelImpl", any);
    opens(Kind.PIPE, "sun.nio.ch.SourceChannelImpl", any);
    opens(Kind.PIPE, "sun.nio.ch.SinkChannelImpl", any);
    opens(Kind.SELECTOR, "sun.nio.ch.SelectorImpl", any, "implCloseSelector(");
    opens(Kind.ASYNCHRONOUS_CHANNEL, "sun.nio.ch.SimpleAsynchronousFileChannelImpl", any, close);
    opens(Kind.ASYNCHRONOUS_CHANNEL, "sun.nio.ch.WindowsAsynchronousFileChannelImpl", any, close);
    opens(Kind.ASYNCHRONOUS_CHANNEL, "sun.nio.ch.AsynchronousSocketChannelImpl", any, close);
    opens(Kind.ASYNCHRONOUS_CHANNEL, "sun.nio.ch.AsynchronousServerSocketChannelImpl", any, close);

    opens(Kind.SOCKET, "java.net.Socket", any, close);
    opens(Kind.SOCKET, "java.net.ServerSocket", any, close);
    opens(Kind.SOCKET_IMPL, "sun.nio.ch.NioSocketImpl", "create(", close);
    add(
        "sun.nio.ch.NioSocketImpl",
        new HookPoint("accept(Ljava/net/", Place.ARGUMENT_ON_RETURN, Kind.SOCKET_IMPL.event()));

    for (String pool : List.of("ThreadPoolExecutor", "ForkJoinPool", "ThreadPerTaskExecutor")) {
      opens(Kind.EXECUTOR, "java.util.concurrent." + pool, any, "shutdown(", "shutdownNow(", close);
    }

    opens(Kind.ZLIB, "java.util.zip.Inflater", "<init>(Z", "end()V");
    opens(Kind.ZLIB, "java.util.zip.Deflater", "<init>(IZ", "end()V");
    // Once it is constructed: of a stream that finds a bad header, the program has nothing to
    // close.
    String in = "<init>(Ljava/io/InputStream;";
    String out = "<init>(Ljava/io/OutputStream;";
    opens(Kind.ZLIB_STREAM, "java.util.zip.GZIPInputStream", in + "I)");
    opens(Kind.ZLIB_STREAM, "java.util.zip.GZIPOutputStream", out + "IZ)");
    opens(Kind.ZLIB_STREAM, "java.util.zip.ZipInputStream", in + "Ljava/nio/");
    opens(Kind.ZLIB_STREAM, "java.util.zip.ZipOutputStream", out + "Ljava/nio/");
    opens(Kind.ZLIB_STREAM, "java.util.zip.InflaterInputStream", in + ")");
    opens(Kind.ZLIB_STREAM, "java.util.zip.InflaterOutputStream", out + ")");
    opens(Kind.ZLIB_STREAM, "java.util.zip.DeflaterInputStream", in + ")");
    opens(Kind.ZLIB_STREAM, "java.util.zip.DeflaterOutputStream", out + "Z)");

    // The cleaner's own loop is already running, and would never pick up new code.
    add(
        "jdk.internal.ref.PhantomCleanable",
        new HookPoint("clean()V", Place.THROWN, CLEANER_FAILED));
    add("java.lang.Shutdown", new HookPoint("halt(I)V", Place.EXIT_STATUS, 0));
  }

  /** The points in a class of the JDK; most have none. */
  static List<HookPoint> inJdkClass(String className) {
    return JDK.getOrDefault(className, List.of());
  }

  private static void opens(Kind kind, String className, String opener, String... closers) {
    add(className, new HookPoint(opener, Place.THIS_ON_RETURN, kind.event()));
    for (String closer : closers) {
      add(className, closing(closer));
    }
  }

  private static void add(String className, HookPoint point) {
    List<HookPoint> points = new ArrayList<>(inJdkClass(className));
    points.add(point);
    JDK.put(className, List.copyOf(points));
  }

  // On entry: a close that fails was still called.
  private static HookPoint closing(String method) {
    return new HookPoint(method, Place.THIS_ON_ENTRY, CLOSING);
  }

  // Not the constructor: drivers make connections for themselves, which nobody closes.
  private static HookPoint connected(String method) {
    return new HookPoint(method + "Ljava/sql/Connection;", Place.RESULT, CONNECTED);
  }
}
