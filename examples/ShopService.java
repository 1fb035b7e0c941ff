import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * An HTTP service on loopback with one leak, one bounded cache and much garbage. It sends itself
 * 200 requests a second, and ends after as many as its argument says: 100,000 by default.
 */
public class ShopService {
  private static final int CACHED_PAGES = 250;

  private final Map<Integer, byte[]> pages = new LinkedHashMap<>();
  private final List<Receipt> outbox = new ArrayList<>();

  private record Receipt(int order, byte[] document) {}

  public static void main(String[] args) throws IOException, InterruptedException {
    int requests = args.length == 0 ? 100_000 : Integer.parseInt(args[0]);
    System.setProperty("sun.net.httpserver.nodelay", "true");
    InetAddress loopback = InetAddress.getByName("127.0.0.1");
    HttpServer server = HttpServer.create(new InetSocketAddress(loopback, 0), 0);
    server.createContext("/", new ShopService()::handle);
    server.start();
    String address = "http://127.0.0.1:" + server.getAddress().getPort() + "/";
    System.out.println("Process " + ProcessHandle.current().pid() + " serves " + address);
    try {
      for (int order = 1; order <= requests; order++) {
        fetch(URI.create(address + order));
        Thread.sleep(5);
      }
    } finally {
      server.stop(0);
    }
  }

  private static void fetch(URI page) throws IOException {
    try (InputStream in = page.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      in.readAllBytes();
    }
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      int order = Integer.parseInt(exchange.getRequestURI().getPath().substring(1));
      byte[] page = productPage(order % 1000);
      confirm(order);
      exchange.sendResponseHeaders(200, page.length);
      exchange.getResponseBody().write(page);
    }
  }

  private byte[] productPage(int product) {
    byte[] page = pages.computeIfAbsent(product, ShopService::render);
    if (pages.size() > CACHED_PAGES) {
      pages.remove(pages.keySet().iterator().next());
    }
    return page;
  }

  private static byte[] render(int product) {
    StringBuilder html = new StringBuilder();
    for (int review = 0; review < 1000; review++) {
      html.append("<p>Review ")
          .append(review)
          .append(" of product ")
          .append(product)
          .append("</p>");
    }
    return html.toString().getBytes(UTF_8);
  }

  private void confirm(int order) {
    // The bug: nothing ever takes a receipt out of the outbox.
    outbox.add(new Receipt(order, new byte[4096]));
  }
}
