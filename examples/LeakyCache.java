import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Serves 20,000 requests through a cache that never forgets. */
public class LeakyCache {
  private static final Map<String, byte[]> CACHE = new HashMap<>();
  private static final List<String> RECENT = new ArrayList<>();

  public static void main(String[] args) {
    long served = 0;
    for (int request = 0; request < 20_000; request++) {
      served += handle("user-" + request % 50, request).length;
    }
    System.out.println("Served " + served + " bytes");
  }

  private static byte[] handle(String user, int request) {
    // The bug: the key holds the request number, so no entry is ever used again.
    String key = user + "/" + request;
    if (!CACHE.containsKey(key)) {
      CACHE.put(key, new byte[1024]);
    }
    remember(user);
    return CACHE.get(key).clone();
  }

  private static void remember(String user) {
    RECENT.add(user);
    if (RECENT.size() > 100) {
      RECENT.remove(0);
    }
  }
}
