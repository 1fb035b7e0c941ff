package programs.resources;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tracemalloc.Tracemalloc;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FileReader;
import java.io.FileWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.AsynchronousServerSocketChannel;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.DatagramChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.Pipe;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.net.ServerSocketFactory;
import javax.net.ssl.SSLServerSocketFactory;
import javax.net.ssl.SSLSocketFactory;
import org.h2.jdbcx.JdbcDataSource;
import programs.offheap.Check;

/**
 * Opens one resource of each kind, and gives them all the fate that its first argument names. Each
 * comment has the type in the line's warning.
 */
@SuppressWarnings("StreamResourceLeak")
public final class EveryKind {
  /** What becomes of the resources. */
  public enum Fate {
    COLLECTED,
    IN_A_CYCLE,
    OPEN_AT_EXIT,
    CLOSED,
    CLOSED_BY_A_SHUTDOWN_HOOK
  }

  /** Named by {@code resource=}. */
  static class Lease implements AutoCloseable {
    final InputStream in;

    Lease(InputStream in) {
      this.in = in;
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }

  /** Inherits {@code close}, and opens its own file. */
  static final class FileLease extends Lease {
    FileLease(File file) throws IOException {
      super(new FileInputStream(file));
    }
  }

  static final class OwnStream extends FileInputStream {
    OwnStream(File file) throws IOException {
      super(file);
    }
  }

  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static List<Object> all = new ArrayList<>();

  private EveryKind() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[1]);
    files(folder);
    sockets();
    secureSockets();
    Fate fate = Fate.valueOf(args[0]);
    others(folder, fate);
    switch (fate) {
      case COLLECTED -> drop();
      case IN_A_CYCLE -> {
        all.add(new Object[] {all});
        drop();
      }
      case OPEN_AT_EXIT -> Tracemalloc.takeSnapshot().dump(folder.resolve("snapshot"));
      case CLOSED -> {
        closeAll();
        drop();
      }
      case CLOSED_BY_A_SHUTDOWN_HOOK ->
          Runtime.getRuntime().addShutdownHook(new Thread(EveryKind::closeAll));
    }
  }

  private static void files(Path folder) throws IOException {
    Path path = Files.writeString(folder.resolve("text"), "one\ntwo\n");
    Path out = folder.resolve("out");
    File file = path.toFile();
    File zip = folder.resolve("zip").toFile();
    try (ZipOutputStream entries = new ZipOutputStream(new FileOutputStream(zip))) {
      entries.putNextEntry(new ZipEntry("entry"));
    }
    add(new FileInputStream(file)); // warns: FileInputStream
    add(new FileOutputStream(out.toString())); // warns: FileOutputStream
    add(new BufferedReader(new FileReader(file, UTF_8))); // warns: FileReader
    add(new BufferedWriter(new FileWriter(out.toFile(), UTF_8))); // warns: FileWriter
    add(new PrintWriter(out.toFile(), UTF_8)); // warns: PrintWriter
    add(new Scanner(path, UTF_8)); // warns: Scanner
    add(new RandomAccessFile(file, "r")); // warns: RandomAccessFile
    add(new RandomAccessFile(file, "r").getChannel()); // warns: RandomAccessFile
    add(new OwnStream(file)); // warns: OwnStream
    add(reflectively(file));
    add(file.toURI().toURL().openStream()); // warns: InputStream
    add(FileChannel.open(path)); // warns: FileChannel
    add(AsynchronousFileChannel.open(path)); // warns: AsynchronousFileChannel
    add(Files.newInputStream(path)); // warns: InputStream
    add(Files.newOutputStream(out)); // warns: OutputStream
    add(Files.newBufferedReader(path)); // warns: BufferedReader
    add(Files.newBufferedWriter(out)); // warns: BufferedWriter
    add(FileSystems.newFileSystem(zip.toPath())); // warns: FileSystem
    add(Files.find(folder, 1, (found, attributes) -> true)); // warns: Stream
    add(new ZipFile(zip)); // warns: ZipFile
    add(new JarFile(zip)); // warns: JarFile
    add(Files.lines(path)); // warns: Stream
    add(Files.lines(path, UTF_16)); // warns: Stream
    add(Files.list(folder)); // warns: Stream
    add(Files.newDirectoryStream(folder)); // warns: DirectoryStream
    Files.createDirectories(folder.resolve("a/b"));
    Check.that(add(Files.walk(folder)).count() > 3, "a walk"); // warns: Stream
    add(new Lease(new FileInputStream(file))); // warns: Lease
    add(new FileLease(file)); // warns: FileLease
  }

  private static Object reflectively(File file) {
    try {
      return FileInputStream.class
          .getConstructor(File.class)
          .newInstance(file); // warns: FileInputStream
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no constructor", e);
    }
  }

  private static void sockets() throws IOException {
    InetSocketAddress any = new InetSocketAddress(LOOPBACK, 0);
    ServerSocket server = add(new ServerSocket(0, 5, LOOPBACK)); // warns: ServerSocket
    add(new Socket(LOOPBACK, server.getLocalPort()).getInputStream()); // warns: Socket
    add(server.accept()); // warns: Socket
    add(new Socket()); // warns: Socket
    add(new DatagramSocket(any)); // warns: DatagramSocket
    ServerSocketChannel listener = add(ServerSocketChannel.open()); // warns: ServerSocketChannel
    listener.bind(any);
    add(SocketChannel.open(listener.getLocalAddress()).socket()); // warns: SocketChannel
    add(listener.accept()); // warns: SocketChannel
    add(DatagramChannel.open()); // warns: DatagramChannel
    add(Selector.open()); // warns: Selector
    Pipe pipe = Pipe.open(); // warns: Pipe
    pipe.sink().close();
    add(pipe.source());
  }

  private static void secureSockets() throws IOException {
    ServerSocketFactory servers = SSLServerSocketFactory.getDefault();
    ServerSocket server = servers.createServerSocket(0, 5, LOOPBACK); // warns: SSLServerSocket
    int port = add(server).getLocalPort();
    add(SSLSocketFactory.getDefault().createSocket(LOOPBACK, port)); // warns: SSLSocket
    add(server.accept()); // warns: SSLSocket
  }

  private static void others(Path folder, Fate fate) throws Exception {
    add(Executors.newFixedThreadPool(2)); // warns: ExecutorService
    add(Executors.newSingleThreadExecutor()); // warns: ExecutorService
    add(Executors.newSingleThreadScheduledExecutor()); // warns: ExecutorService
    boolean virtual = Runtime.version().feature() >= 21;
    String factory = virtual ? "newVirtualThreadPerTaskExecutor" : "newCachedThreadPool";
    add(Executors.class.getMethod(factory).invoke(null)); // warns: ExecutorService
    add(new ForkJoinPool(1)); // warns: ForkJoinPool
    if (fate != Fate.COLLECTED && fate != Fate.IN_A_CYCLE) {
      // Their channel group keeps these from being collected.
      add(AsynchronousServerSocketChannel.open()); // stays: AsynchronousServerSocketChannel
      add(AsynchronousSocketChannel.open()); // stays: AsynchronousSocketChannel
    }
    add(DriverManager.getConnection("jdbc:h2:" + folder.resolve("db"))); // warns: JdbcConnection
    JdbcDataSource source = new JdbcDataSource();
    source.setURL("jdbc:h2:mem:");
    add(source.getConnection()); // warns: JdbcConnection
  }

  private static <T> T add(T resource) {
    all.add(resource);
    return resource;
  }

  private static void closeAll() {
    for (Object resource : all) {
      try {
        if (resource instanceof ExecutorService executor) {
          executor.shutdown();
        } else {
          ((AutoCloseable) resource).close();
        }
      } catch (Exception e) {
        throw new AssertionError(e);
      }
    }
  }

  /** Collects until the test, which has seen the warnings, ends the input. */
  private static void drop() throws Exception {
    Reference<Object> list = new PhantomReference<>(all, null);
    all = List.of();
    Thread input =
        new Thread(() -> Check.that(!new Scanner(System.in, UTF_8).hasNext(), "no input"));
    input.start();
    do {
      System.gc();
      input.join(100);
    } while (input.isAlive() || !list.refersTo(null));
  }
}
