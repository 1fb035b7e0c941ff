package dev.tracemalloc.it.analysis;

import dev.tracemalloc.it.support.Jdk;
import org.junit.jupiter.api.Tag;

@Tag("long")
class ExamplesOnJdk25IT extends ExamplesIT {
  @Override
  Jdk jdk() {
    return Jdk.atLeast(25);
  }
}
