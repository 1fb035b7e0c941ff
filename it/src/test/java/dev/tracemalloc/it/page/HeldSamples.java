package dev.tracemalloc.it.page;

import static dev.tracemalloc.it.page.Samples.MAIN;
import static dev.tracemalloc.it.page.Samples.PUT;
import static dev.tracemalloc.it.page.Samples.SERVE;
import static dev.tracemalloc.it.page.Samples.owned;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Holder;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceRow;
import dev.tracemalloc.Traceback;
import java.util.List;

/** Snapshots with holders, own frames and ages. */
final class HeldSamples {
  static final long MIB = 1 << 20;
  static final String ROOT = "static shop.Main.SHOP";
  static final String SESSIONS = ROOT + " -> Shop.sessions";
  static final String QUEUE = ROOT + " -> Shop.queue";
  static final String INDEX = "static shop.Index.ALL";
  static final Frame GROW = Samples.frame("lib", "Buffer", "grow", 9);

  private HeldSamples() {}

  /**
   * Each minute the sessions gain 30 MiB at GROW, through PUT, and 10 MiB at PUT itself. The queue
   * keeps 20 MiB from GROW, which the index holds too. The sessions have 10 MiB that is untraced.
   */
  static Snapshot.Builder shop(int minute) {
    Snapshot.Builder builder = Samples.at(minute);
    for (int born = 0; born <= minute; born++) {
      builder.addRow(row(SESSIONS, 30 * MIB, minute - born, owned(MAIN, SERVE, PUT, GROW)));
      builder.addRow(row(SESSIONS, 10 * MIB, minute - born, owned(MAIN, SERVE, PUT)));
    }
    builder.addRow(row(QUEUE, 20 * MIB, minute, owned(MAIN, GROW)));
    long size = (50 + 40L * minute) * MIB;
    return builder.holders(
        List.of(
            new Holder(
                SESSIONS,
                List.of(ROOT, "shop.Shop.sessions", "java.util.HashMap"),
                "HashMap of 300 Session",
                size,
                3 + 2L * minute,
                size,
                List.of()),
            new Holder(
                QUEUE,
                List.of(ROOT, "shop.Shop.queue"),
                "ArrayDeque of 7 Job",
                20 * MIB,
                1,
                1024,
                List.of(INDEX)),
            new Holder(INDEX, List.of(INDEX), "", 2048, 1, 2048, List.of())));
  }

  /** The same rows, as an agent without the option {@code holders} writes them. */
  static Snapshot withoutHolders(int minute) {
    Snapshot.Builder builder = Samples.at(minute);
    shop(minute).build().rows().forEach(row -> builder.addRow(row.withHolder("")));
    return builder.build();
  }

  static TraceRow row(String holder, long size, int minutesOld, Traceback traceback) {
    return new TraceRow(Samples.bytes(size, traceback))
        .withHolder(holder)
        .withAge(60_000L * minutesOld);
  }
}
