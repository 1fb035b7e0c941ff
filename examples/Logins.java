import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** Logs users in for 15 seconds. Its page cache is large but bounded, and its sessions leak. */
public class Logins {
  private static final Map<String, Session> SESSIONS = new HashMap<>();
  private static final Map<Integer, byte[]> PAGES = new LinkedHashMap<>();

  private record Session(String user, long[] permissions) {}

  public static void main(String[] args) throws InterruptedException {
    for (int page = -5000; page < 0; page++) {
      PAGES.put(page, new byte[4096]);
    }
    long end = System.nanoTime() + 15_000_000_000L;
    for (int request = 0; System.nanoTime() < end; request++) {
      logIn("user-" + request);
      render(request);
      Thread.sleep(1);
    }
  }

  private static void logIn(String user) {
    // The bug: nothing removes a session whose user never logs out.
    SESSIONS.put(user, new Session(user, new long[64]));
  }

  private static void render(int page) {
    PAGES.put(page, new byte[4096]);
    PAGES.remove(page - 5000);
  }
}
