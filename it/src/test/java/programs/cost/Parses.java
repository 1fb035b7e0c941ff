package programs.cost;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.StringJoiner;

/** Parses 20,000 records twenty times, and keeps the last tree while it builds the next. */
public final class Parses {
  static JsonNode tree;

  private Parses() {}

  public static void main(String[] args) throws IOException {
    StringJoiner records = new StringJoiner(",", "[", "]");
    for (int i = 0; i < 20_000; i++) {
      records.add(
          ("{'id':" + i + ",'name':'user " + i + "','tags':['a','b'],'address':{'zip':" + i + "}}")
              .replace('\'', '"'));
    }
    String json = records.toString();
    ObjectMapper mapper = new ObjectMapper();
    for (int pass = 0; pass < 20; pass++) {
      tree = mapper.readTree(json);
    }
    System.out.println(tree.size());
  }
}
