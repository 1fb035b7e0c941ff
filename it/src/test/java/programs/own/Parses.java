package programs.own;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;

/** Has a library allocate for it, from two lines. */
public final class Parses {
  private static final List<Object> KEPT = new ArrayList<>();

  private Parses() {}

  public static void main(String[] args) throws Exception {
    ObjectMapper mapper = new ObjectMapper();
    for (int i = 0; i < 500; i++) {
      KEPT.add(mapper.readTree("{\"a\": {\"b\": 1}}")); // own: 1000
      KEPT.add(mapper.readTree("{}")); // own: 500
    }
  }
}
