package dev.tracemalloc.internal.file;

import dev.tracemalloc.Holder;
import java.util.ArrayList;
import java.util.List;

/**
 * A holder as one line of fields with tabs between them: size, count, frees, key, contents, the
 * length of the path, its steps, and the keys of the other holders.
 */
public final class HolderText {
  private static final int FIXED_FIELDS = 6;

  private HolderText() {}

  public static String format(Holder holder) {
    StringBuilder text = new StringBuilder();
    text.append(holder.size()).append('\t').append(holder.count()).append('\t');
    text.append(holder.frees());
    List<String> names = new ArrayList<>(List.of(holder.key(), holder.contents()));
    names.add(Integer.toString(holder.path().size()));
    names.addAll(holder.path());
    names.addAll(holder.alsoHeldBy());
    for (String name : names) {
      text.append('\t').append(name.replace("%", "%25").replace("\t", "%09"));
    }
    return text.toString();
  }

  /** Throws IllegalArgumentException for a text that {@link #format} did not give. */
  public static Holder parse(String text) {
    List<String> fields = new ArrayList<>();
    for (String field : text.split("\t", -1)) {
      fields.add(field.replace("%09", "\t").replace("%25", "%"));
    }
    int steps = fields.size() < FIXED_FIELDS ? -1 : Integer.parseInt(fields.get(5));
    if (steps < 0 || steps > fields.size() - FIXED_FIELDS) {
      throw new IllegalArgumentException("a holder lacks fields");
    }
    return new Holder(
        fields.get(3),
        fields.subList(FIXED_FIELDS, FIXED_FIELDS + steps),
        fields.get(4),
        Long.parseLong(fields.get(0)),
        Long.parseLong(fields.get(1)),
        Long.parseLong(fields.get(2)),
        fields.subList(FIXED_FIELDS + steps, fields.size()));
  }
}
