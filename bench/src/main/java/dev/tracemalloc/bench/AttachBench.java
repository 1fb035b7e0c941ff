package dev.tracemalloc.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** How long {@code attach PID sample=512k} takes on a warm Spring Boot service. */
final class AttachBench {
  private static final String SERVICE = "bench/target/shop/target/shop-1.jar";
  private static final Path LOG = Path.of("bench/target/redefined.log");
  private static final int REQUESTS = 3000;

  private AttachBench() {}

  static void run(Map<String, String> options) throws IOException, InterruptedException {
    Map<String, Spread> seconds = new LinkedHashMap<>();
    Map<String, Long> rewritten = new LinkedHashMap<>();
    for (int round = Integer.parseInt(options.getOrDefault("--rounds", "3")); round > 0; round--) {
      for (String jar : Modes.jars()) {
        seconds.computeIfAbsent(jar, key -> new Spread()).add(attach(jar));
        rewritten.put(jar, Files.readString(LOG).lines().filter(AttachBench::isClass).count());
      }
    }
    System.out.println("| jar | seconds | classes rewritten |\n|---|---|---|");
    seconds.forEach(
        (jar, time) -> System.out.printf("| %s | %s | %d |%n", jar, time, rewritten.get(jar)));
  }

  private static boolean isClass(String line) {
    return line.contains("redefined name=");
  }

  private static double attach(String jar) throws IOException, InterruptedException {
    Process service =
        new ProcessBuilder(
                Forks.JAVA,
                "-Xmx1g",
                "-Xlog:redefine+class+load:file=" + LOG + "::filecount=0",
                "-jar",
                SERVICE,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--logging.level.root=warn")
            .redirectErrorStream(true)
            .start();
    try {
      String port = portOf(service);
      request(port, REQUESTS);
      long start = System.nanoTime();
      String pid = Long.toString(service.pid());
      Forks.outputOf(
          new ProcessBuilder(
              List.of(Forks.JAVA, "-Xmx256m", "-jar", jar, "attach", pid, "sample=512k")));
      double seconds = (double) (System.nanoTime() - start) / 1e9;
      request(port, 1);
      return seconds;
    } finally {
      service.destroyForcibly().waitFor();
    }
  }

  private static String portOf(Process service) throws IOException {
    BufferedReader output = service.inputReader(StandardCharsets.UTF_8);
    for (String line = output.readLine(); line != null; line = output.readLine()) {
      if (line.startsWith("port ")) {
        return line.substring("port ".length());
      }
    }
    throw new IOException("the service did not start");
  }

  private static void request(String port, int times) throws IOException {
    // An id that the service prints nothing for, since nobody reads its output any more.
    URI order = URI.create("http://127.0.0.1:" + port + "/orders/1");
    for (int i = 0; i < times; i++) {
      try (InputStream body = order.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        var unused = body.readAllBytes();
      }
    }
  }
}
