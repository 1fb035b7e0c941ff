package programs.hosts;

import dev.tracemalloc.Tracemalloc;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.mockito.MockedConstruction;
import org.mockito.MockedStatic;
import org.mockito.Mockito;

/** Has Mockito redefine classes of its own and of the JDK while they are traced, then uses them. */
public final class Mocking {
  private static final List<Object> kept = new ArrayList<>(1000);

  private Mocking() {}

  static final class Store {
    final int[] slots;

    Store() {
      slots = new int[8];
    }

    Object fetch() {
      // Mockito's own code takes the number of a method's first line.
      int length = 4;
      return new long[length]; // expect: long[] x 110
    }
  }

  @SuppressWarnings({"DirectInvocationOnMock", "ReturnValueIgnored"})
  public static void main(String[] args) throws IOException {
    Tracemalloc.start(25);
    Store mock = Mockito.mock(Store.class);
    Mockito.when(mock.fetch()).thenReturn("stubbed");
    System.out.println(mock.fetch());
    try (MockedStatic<Instant> clock =
        Mockito.mockStatic(Instant.class, Mockito.CALLS_REAL_METHODS)) {
      clock.when(Instant::now).thenReturn(Instant.EPOCH);
      System.out.println(Instant.now());
    }
    try (MockedConstruction<Store> built = Mockito.mockConstruction(Store.class)) {
      System.out.println((new Store().slots == null) + " " + built.constructed().size());
    }
    Store spy = Mockito.spy(new Store());
    for (int i = 0; i < 10; i++) {
      kept.add(spy.fetch());
    }
    for (int i = 0; i < 100; i++) {
      Store real = new Store(); // expect: Store x 100
      kept.add(real);
      kept.add(real.fetch());
    }
    Tracemalloc.takeSnapshot().dump(Path.of(args[0]));
  }
}
