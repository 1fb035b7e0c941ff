package programs.exact;

import dev.tracemalloc.Tracemalloc;
import java.util.HashMap;
import java.util.List;
import java.util.function.Supplier;
import org.openjdk.jol.vm.VM;

/** Compares traced sizes with JOL's, and prints how many it compared. */
public final class Sizes {
  private Sizes() {}

  static final class Mixed {
    byte a;
    long b;
    Object c;
    short d;
  }

  public static void main(String[] args) {
    var jol = VM.current();
    List<Supplier<Object>> makers =
        List.of(
            Object::new,
            HashMap::new,
            Mixed::new,
            () -> new byte[0],
            () -> new byte[13],
            () -> new char[4093],
            () -> new long[3],
            () -> new Object[7],
            () -> new int[5_000_000]);
    makers.stream().map(Supplier::get).forEach(jol::sizeOf);
    Tracemalloc.start();
    for (Supplier<Object> maker : makers) {
      // Often enough for the hook to be compiled, since compiled code finds sizes in its own way.
      for (int i = 0; i < 10_000; i++) {
        var unused = makers.get(i % 5).get();
      }
      Tracemalloc.clearTraces();
      Object object = maker.get();
      var traces = Tracemalloc.takeSnapshot().traces();
      String type = object.getClass().getTypeName();
      long traced =
          traces.stream().filter(t -> t.type().equals(type)).mapToLong(t -> t.size()).sum();
      if (traced != jol.sizeOf(object)) {
        throw new AssertionError(type + ": traced " + traced + ", JOL " + jol.sizeOf(object));
      }
    }
    System.out.println("compared " + makers.size());
  }
}
