package dev.tracemalloc.internal.agent.resources;

import dev.tracemalloc.internal.text.Glob;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's kinds of resource, each with the methods that hand one to the application.
 *
 * <p>Only the innermost object is followed, so wrappers need no warning of their own and in-memory
 * streams get none. One that the application reaches by a method not listed here is the JDK's to
 * close: a jar on the class path, a pooled HTTP connection, the file under a ZipFile.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists never change.
enum Kind {
  FILE_INPUT(
      "path",
      "java.io.FileInputStream",
      "java.io.FileReader",
      "java.util.Scanner",
      "java.net.URL.openStream java.io.InputStream",
      "*.FileURLConnection.getInputStream java.io.InputStream"),
  FILE_OUTPUT(
      "path",
      "java.io.FileOutputStream",
      "java.io.FileWriter",
      "java.io.PrintStream",
      "java.io.PrintWriter",
      "java.util.Formatter"),
  RANDOM_ACCESS("path", "java.io.RandomAccessFile"),
  FILE_CHANNEL(
      "path",
      "java.util.Scanner",
      "java.nio.channels.FileChannel.open java.nio.channels.FileChannel",
      "java.nio.file.Files.newByteChannel java.nio.channels.FileChannel",
      "*FileSystemProvider.new*Channel java.nio.channels.FileChannel",
      "*SecureDirectoryStream.newByteChannel java.nio.channels.FileChannel",
      "java.nio.file.Files.newInputStream java.io.InputStream",
      "*FileSystemProvider.newInputStream java.io.InputStream",
      "java.nio.file.Files.newOutputStream java.io.OutputStream",
      "*FileSystemProvider.newOutputStream java.io.OutputStream",
      "java.nio.file.Files.newBufferedReader java.io.BufferedReader",
      "java.nio.file.Files.newBufferedWriter java.io.BufferedWriter",
      "java.nio.file.Files.lines java.util.stream.Stream",
      "java.nio.file.FileSystems.newFileSystem java.nio.file.FileSystem"),
  DIRECTORY(
      "dir",
      "java.nio.file.Files.list java.util.stream.Stream",
      "*.newDirectoryStream java.nio.file.DirectoryStream"),
  TREE_WALK(
      "",
      "java.nio.file.Files.walk java.util.stream.Stream",
      "java.nio.file.Files.find java.util.stream.Stream"),
  WATCH_SERVICE("", "*.newWatchService java.nio.file.WatchService"),
  ZIP_FILE("name filePath", "java.util.zip.ZipFile", "java.util.jar.JarFile"),

  /**
   * The plain classes only: a subclass may stand for another socket, and never be closed itself.
   */
  SOCKET(
      "",
      "java.net.Socket",
      "java.net.ServerSocket",
      "javax.net.DefaultSocketFactory.createSocket java.net.Socket",
      "javax.net.DefaultServerSocketFactory.createServerSocket java.net.ServerSocket"),

  /** For sockets that are made before it is known whether the application will get them. */
  SOCKET_IMPL(
      "",
      "java.net.ServerSocket.*ccept java.net.Socket",
      "sun.security.ssl.SSLServerSocketImpl.accept javax.net.ssl.SSLSocket",
      "sun.security.ssl.SSLSocketImpl.connect javax.net.ssl.SSLSocket",
      "sun.security.ssl.SSLSocketFactoryImpl.createSocket javax.net.ssl.SSLSocket",
      "sun.security.ssl.SSLServerSocketFactoryImpl.create* javax.net.ssl.SSLServerSocket"),
  NETWORK_CHANNEL(
      "",
      "java.net.DatagramSocket",
      "java.net.MulticastSocket",
      "java.nio.channels.SocketChannel.open java.nio.channels.SocketChannel",
      "sun.nio.ch.*.openSocketChannel java.nio.channels.SocketChannel",
      "sun.nio.ch.ServerSocketChannelImpl.accept java.nio.channels.SocketChannel",
      "sun.nio.ch.ServerSocketAdaptor.accept java.net.Socket",
      "java.nio.channels.ServerSocketChannel.open java.nio.channels.ServerSocketChannel",
      "sun.nio.ch.*.openServerSocketChannel java.nio.channels.ServerSocketChannel",
      "java.nio.channels.DatagramChannel.open java.nio.channels.DatagramChannel",
      "sun.nio.ch.*.openDatagramChannel java.nio.channels.DatagramChannel"),
  PIPE("", "java.nio.channels.Pipe.open java.nio.channels.Pipe"),
  SELECTOR(
      "",
      "java.nio.channels.Selector.open java.nio.channels.Selector",
      "sun.nio.ch.*.openSelector java.nio.channels.Selector"),
  ASYNCHRONOUS_CHANNEL(
      "",
      "*.AsynchronousFileChannel.open java.nio.channels.AsynchronousFileChannel",
      "*.AsynchronousSocketChannel.open java.nio.channels.AsynchronousSocketChannel",
      "*.AsynchronousServerSocketChannel.open java.nio.channels.AsynchronousServerSocketChannel",
      "*.AsynchronousServerSocketChannelImpl.accept java.nio.channels.AsynchronousSocketChannel"),
  ZLIB("", "java.util.zip.Inflater", "java.util.zip.Deflater"),

  /** A stream that makes its own Inflater or Deflater. That is followed, in the stream's name. */
  ZLIB_STREAM(
      "",
      "java.util.zip.GZIPInputStream",
      "java.util.zip.GZIPOutputStream",
      "java.util.zip.ZipInputStream",
      "java.util.zip.ZipOutputStream",
      "java.util.jar.JarInputStream",
      "java.util.jar.JarOutputStream",
      "java.util.zip.InflaterInputStream",
      "java.util.zip.InflaterOutputStream",
      "java.util.zip.DeflaterInputStream",
      "java.util.zip.DeflaterOutputStream"),
  EXECUTOR(
      "",
      "java.util.concurrent.ThreadPoolExecutor",
      "java.util.concurrent.ScheduledThreadPoolExecutor",
      "java.util.concurrent.ForkJoinPool",
      "java.util.concurrent.Executors.new* java.util.concurrent.ExecutorService");

  private record Opener(Glob method, String type) {}

  /** The fields that may hold the file's name, in one release or another. */
  final List<String> nameFields;

  private final List<Opener> openers = new ArrayList<>();

  /** An opener is a class, for its constructors, or a pattern of methods and the type they give. */
  Kind(String nameFields, String... openers) {
    this.nameFields = nameFields.isEmpty() ? List.of() : List.of(nameFields.split(" ", -1));
    for (String opener : openers) {
      String[] words = opener.split(" ", -1);
      String method = words.length == 1 ? opener + ".<init>" : words[0];
      this.openers.add(new Opener(Glob.compile(method), words[words.length - 1]));
    }
  }

  /** The number by which a hook says that one was opened: its place among the kinds. */
  @SuppressWarnings("EnumOrdinal")
  int event() {
    return ordinal();
  }

  /** What the application gets by calling this method of the JDK; null if nothing of this kind. */
  @Nullable String typeFrom(StackTraceElement entry) {
    String method = entry.getClassName() + "." + entry.getMethodName();
    for (Opener opener : openers) {
      if (opener.method().matches(method)) {
        return opener.type();
      }
    }
    return null;
  }
}
