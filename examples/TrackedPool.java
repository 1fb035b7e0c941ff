import dev.tracemalloc.DomainFilter;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.Statistic;
import dev.tracemalloc.Tracemalloc;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * A pool that reports its pages with {@code track}. To the JDK the pool is one block that is never
 * freed, so only the pool can say who holds its pages.
 *
 * <pre>java -javaagent:target/tracemalloc.jar -cp target/tracemalloc.jar examples/TrackedPool.java
 * </pre>
 */
public class TrackedPool {
  static final int DOMAIN = 100;
  static final int PAGE = 16 * 1024;

  record Page(int number, ByteBuffer bytes) {}

  private final Deque<Page> free = new ArrayDeque<>();

  TrackedPool(int pages) {
    ByteBuffer slab = ByteBuffer.allocateDirect(pages * PAGE);
    for (int i = 0; i < pages; i++) {
      free.push(new Page(i, slab.slice(i * PAGE, PAGE)));
    }
  }

  Page acquire() {
    Page page = free.pop();
    Tracemalloc.track(DOMAIN, page.number(), PAGE);
    return page;
  }

  void release(Page page) {
    Tracemalloc.untrack(DOMAIN, page.number());
    free.push(page);
  }

  public static void main(String[] args) {
    Tracemalloc.start(2);
    TrackedPool pool = new TrackedPool(64);
    for (int request = 0; request < 100; request++) {
      Page body = pool.acquire();
      if (request % 10 == 0) {
        Page retry = pool.acquire(); // never released
        retry.bytes().put(body.bytes().duplicate());
      }
      pool.release(body);
    }

    Snapshot pages = Tracemalloc.takeSnapshot().filterTraces(DomainFilter.include(DOMAIN));
    for (Statistic held : pages.statistics(GroupBy.TRACEBACK)) {
      System.out.println(held.count() + " pages, " + held.size() + " bytes, acquired at:");
      held.traceback().format().forEach(System.out::println);
    }
  }
}
