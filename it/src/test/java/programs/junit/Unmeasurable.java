package programs.junit;

import static programs.junit.Launch.UNCHECKED;

import dev.tracemalloc.junit.LimitAllocations;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A test that is within any limit, for JVMs in which nobody can know that. */
class Unmeasurable {
  @Test
  @LimitAllocations("1GiB")
  @Tag(UNCHECKED)
  void empty() {}
}
