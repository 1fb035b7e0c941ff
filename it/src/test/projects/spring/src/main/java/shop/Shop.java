package shop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** A service that keeps something of each request. */
@SpringBootApplication
@RestController
public class Shop {
  private final List<Object> kept = new ArrayList<>(1000);

  public record Order(int id, String item) {}

  static final class Witness extends Exception {}

  public static void main(String[] args) {
    var context = SpringApplication.run(Shop.class, args);
    System.out.println("port " + context.getEnvironment().getProperty("local.server.port"));
  }

  @GetMapping("/orders/{id}")
  public synchronized Order order(@PathVariable int id) {
    kept.add(new byte[10_000]); // expect: byte[] x 200
    if (id % 100 == 0) {
      Witness witness = new Witness();
      kept.add(witness);
      System.out.println("witness " + Arrays.toString(witness.getStackTrace()));
    }
    return new Order(id, "tea");
  }
}
