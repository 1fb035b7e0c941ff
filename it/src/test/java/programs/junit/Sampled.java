package programs.junit;

import static programs.junit.Launch.UNCLOSED;

import dev.tracemalloc.junit.NoResourceLeaks;
import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Resources are never sampled, so these get their verdicts while the heap is. */
@NoResourceLeaks
class Sampled {
  @Test
  void closes() throws IOException {
    Resources.open().close();
  }

  @Test
  @Tag(UNCLOSED)
  void forgets() {
    Memory.KEPT.add(Resources.open());
  }
}
