package programs.resources;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.List;
import java.util.Scanner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.FileHandler;
import java.util.logging.Logger;
import java.util.stream.Stream;
import programs.offheap.Check;

/** Leaves open only what is in memory or is the JDK's to close. */
public final class Correct {
  /** Named by {@code resource=}; its constructor fails after its superclass's has ended. */
  static final class BrokenLease extends EveryKind.Lease {
    BrokenLease() {
      super(InputStream.nullInputStream());
      throw new IllegalStateException();
    }
  }

  private Correct() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    inMemory();
    longLived(folder);
    failures(folder);
    http();
    System.gc();
  }

  private static void inMemory() throws IOException {
    new BufferedReader(new StringReader("text")).readLine();
    new InputStreamReader(new ByteArrayInputStream(new byte[1]), UTF_8).read();
    new PrintStream(new ByteArrayOutputStream(), true, UTF_8).println();
    Check.equal(new Scanner("text").next(), "text", "a word");
    Check.that(!new Scanner(System.in, UTF_8).hasNext(), "an empty input");
    Check.that(new FileOutputStream(FileDescriptor.out).getChannel().isOpen(), "stdout");
  }

  private static void longLived(Path folder) throws Exception {
    new SecureRandom().nextInt();
    Path file = Files.createTempFile(folder, "temporary", "");
    Files.write(file, List.of("line"));
    Files.copy(file, folder.resolve("copy"));
    Files.readAllLines(file);
    try (Stream<Path> files = Files.walk(folder)) {
      Check.that(files.findFirst().isPresent(), "a walk that ends early");
    }
    Logger.getLogger("correct").addHandler(new FileHandler(folder.resolve("log").toString()));
    Class.forName("org.h2.Driver").getResource("/org/h2/util/data.zip").openStream().close();
    Class.forName("com.fasterxml.jackson.core.Version");
    Check.that(Files.exists(Path.of(URI.create("jrt:/java.base"))), "the runtime image");
    CompletableFuture.supplyAsync(() -> 1).orTimeout(1, TimeUnit.HOURS).get();
    new ProcessBuilder(ProcessHandle.current().info().command().orElseThrow(), "-version")
        .start()
        .waitFor();
  }

  private static void failures(Path folder) throws IOException {
    Check.fails(FileNotFoundException.class, () -> new FileInputStream(folder + "/none"));
    Check.fails(IllegalStateException.class, BrokenLease::new);
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      server.setSoTimeout(1);
      Check.fails(SocketTimeoutException.class, server::accept);
      Check.fails(
          IOException.class,
          () -> new ServerSocket(server.getLocalPort(), 1, server.getInetAddress()));
    }
    FileChannel channel = FileChannel.open(folder.resolve("copy"));
    Thread.currentThread().interrupt();
    Check.fails(ClosedByInterruptException.class, () -> channel.read(ByteBuffer.allocate(1)));
    Thread.interrupted();
  }

  /** The client's connection stays in the JDK's pool. */
  private static void http() throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    HttpServer server = HttpServer.create(new InetSocketAddress(loopback, 0), 0);
    server.createContext("/", exchange -> exchange.sendResponseHeaders(200, -1));
    server.start();
    URI uri =
        new URI(
            "http",
            null,
            loopback.getHostAddress(),
            server.getAddress().getPort(),
            "/",
            null,
            null);
    try (InputStream body = uri.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      body.readAllBytes();
    }
    server.stop(0);
  }
}
