package com.acme;

import static dev.tracemalloc.junit.MemoryAssertions.assertNoGrowth;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.tracemalloc.junit.LimitAllocations;
import dev.tracemalloc.junit.LimitLeaks;
import dev.tracemalloc.junit.NoResourceLeaks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SessionsTest {
  private final Sessions sessions = new Sessions();

  @BeforeEach
  void logInTen() {
    for (int user = 0; user < 10; user++) {
      sessions.logIn(user);
    }
  }

  @Test
  @LimitLeaks("10KiB")
  void forgetsUsersWhoLeave() {
    for (int user = 1000; user < 2000; user++) {
      sessions.logIn(user);
      sessions.logOut(user);
    }
  }

  @Test
  void servesVisitorsWithoutGrowing() {
    AtomicInteger users = new AtomicInteger(1000);
    assertNoGrowth(
        () -> {
          int user = users.getAndIncrement();
          sessions.logIn(user);
          sessions.logOut(user);
        });
  }

  @Test
  @LimitAllocations("1KiB")
  void countsWithoutCopying() {
    for (int i = 0; i < 1000; i++) {
      assertEquals(10, sessions.count());
    }
  }

  @Test
  @NoResourceLeaks
  void closesTheFileItRestoresFrom(@TempDir Path folder) throws IOException {
    sessions.restore(Files.writeString(folder.resolve("users.txt"), "41\n42\n"));
    assertEquals(12, sessions.count());
  }
}
