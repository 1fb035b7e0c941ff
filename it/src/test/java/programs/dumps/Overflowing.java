package programs.dumps;

import java.util.ArrayList;
import java.util.List;

/** Runs out of memory, most of it in one static list. */
public final class Overflowing {
  private static final List<Object> ORDERS = new ArrayList<>();

  private Overflowing() {}

  public static void main(String[] args) {
    while (true) {
      ORDERS.add(new long[1000]); // site order
    }
  }
}
