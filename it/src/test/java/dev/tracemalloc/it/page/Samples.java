package dev.tracemalloc.it.page;

import dev.tracemalloc.Frame;
import dev.tracemalloc.ProcessMemory;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.facts.Account;
import dev.tracemalloc.internal.facts.Account.Part;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Snapshots whose sums can be worked out on paper. */
final class Samples {
  static final Frame MAIN = frame("shop", "Main", "main", 5);
  static final Frame SERVE = frame("shop", "Server", "serve", 20);
  static final Frame PUT = frame("shop.cache", "Cache", "put", 2);
  static final Frame INDEX = frame("shop.cache", "Cache", "put", 21);
  static final Frame PARSE = frame("shop", "Parser", "parse", 7);

  private Samples() {}

  static Frame frame(String packageName, String type, String method, int line) {
    String file = packageName.replace('.', '/') + "/" + type + ".java";
    return new Frame(file, line, packageName + "." + type, method);
  }

  static TraceGroup live(String type, long count, long each, Frame... frames) {
    long size = count * each;
    return new TraceGroup(0, type, stack(frames), "", false, each, count, size, count, size);
  }

  static TraceGroup bytes(long size, Traceback traceback) {
    return new TraceGroup(0, "byte[]", traceback, "", false, size, 1, size, 1, size);
  }

  /** A traceback whose most recent frame in the shop's packages is its own frame. */
  static Traceback owned(Frame... frames) {
    Stream<Frame> own = Stream.of(frames).filter(frame -> frame.filename().startsWith("shop/"));
    return stack(frames).withOwnFrame(own.reduce((older, newer) -> newer).orElse(null));
  }

  static Traceback stack(Frame... frames) {
    return Traceback.of(List.of(frames), frames.length);
  }

  /** 9000 B live in 58 objects, of which 1000 B are native, and three open resources. */
  static Snapshot.Builder shop() {
    return Snapshot.builder()
        .tracebackLimit(25)
        .add(live("byte[]", 4, 1000, MAIN, SERVE, PUT))
        .add(live("byte[]", 1, 500, MAIN, SERVE, PUT))
        .add(live("byte[]", 2, 750, MAIN, PUT))
        .add(
            new TraceGroup(
                0, "shop.Node", stack(MAIN, INDEX), "boot", false, 40, 50, 2000, 50, 2000))
        .add(new TraceGroup(1, "native", stack(MAIN), "", false, 1000, 1, 1000, 1, 1000))
        .add(new TraceGroup(0, "char[]", stack(MAIN, PARSE), "", false, 0, 0, 0, 942, 93_400))
        .add(new TraceGroup(0, "java.net.Socket", stack(MAIN, SERVE), "", true, 32, 3, 96, 9, 288));
  }

  /** Each step is a minute later, leaks 1000 B at PUT, and frees 200 B at PARSE. */
  static Snapshot step(int step) {
    return at(step)
        .processMemory(new ProcessMemory((200L + step) << 20, -1, 150L << 20))
        .add(live("shop.Node", 50, 40, MAIN, INDEX))
        .add(live("byte[]", step, 1000, MAIN, SERVE, PUT))
        .add(live("char[]", 4 - step, 200, MAIN, PARSE))
        .build();
  }

  /** A snapshot with no rows, so many minutes into a series. */
  static Snapshot.Builder at(int minute) {
    return Snapshot.builder()
        .tracebackLimit(25)
        .timestamp(Instant.parse("2026-01-01T00:00:00Z").plusSeconds(60L * minute));
  }

  /** A process with 150 MiB of heap and 20 MiB of classes, in a container of 512 MiB. */
  static Snapshot.Builder resident(int minute, long mebibytes) {
    Snapshot.Builder builder = at(minute).processMemory(new ProcessMemory(mebibytes << 20, -1, -1));
    Map<Part, Long> parts = Map.of(Part.HEAP, 150L << 20, Part.CLASSES, 20L << 20);
    new Account(mebibytes << 20, parts, 512L << 20, false, 10).writeTo(builder);
    return builder;
  }

  /** Distinct tracebacks of 25 frames and 1024 B each, which end on as many distinct lines. */
  static Snapshot wide(int tracebacks) {
    Snapshot.Builder builder = Snapshot.builder().tracebackLimit(25);
    for (int i = 0; i < tracebacks; i++) {
      List<Frame> frames = new ArrayList<>();
      for (int depth = 0; depth < 24; depth++) {
        int branch = (i >> Math.max(0, 23 - depth)) % 7;
        frames.add(frame("wide", "Layer" + depth, "call", 1 + branch));
      }
      frames.add(frame("wide", "Leaf" + i / 100, "make", 1 + i % 100));
      builder.add(live("byte[]", 1, 1024, frames.toArray(Frame[]::new)));
    }
    return builder.build();
  }
}
