package dev.tracemalloc;

import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.internal.link.AgentLink;
import dev.tracemalloc.internal.process.Periodic;
import java.io.Flushable;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Prints the largest sites and then their changes, on demand or periodically, as the agent's {@code
 * top} does. The settings are those of the {@code top} command.
 *
 * <pre>{@code
 * DisplayTop top = new DisplayTop().number(5).compareWithFirst(true);
 * top.start(Duration.ofMinutes(1));
 * }</pre>
 */
public final class DisplayTop implements AutoCloseable {
  private final Map<String, String> look = new ConcurrentHashMap<>();
  private final Object printing = new Object();
  private volatile List<TraceFilter> filters = List.of();
  private volatile @Nullable Appendable out;
  private volatile boolean withFirst;
  private byte @Nullable [] baseline;
  private @Nullable Periodic timer;

  /** Prints ten lines to {@link System#err}, each time compared with the time before. */
  public DisplayTop() {}

  /** Sets how many sites are shown, or 0 for all. */
  public DisplayTop number(int sites) {
    return set("number", count("number", sites));
  }

  /** Sets what a site is. The default is {@link GroupBy#LINENO}. */
  public DisplayTop groupBy(GroupBy groupBy) {
    return set("groupBy", groupBy.name());
  }

  /** Sets which frames a trace is charged to. The default is {@link Counting#DIRECT}. */
  public DisplayTop counting(Counting counting) {
    return set("counting", counting.name());
  }

  /** Shows only the traces that pass. See {@link Snapshot#filterTraces(TraceFilter...)}. */
  public DisplayTop filters(TraceFilter... filters) {
    this.filters = List.of(filters);
    return this;
  }

  /** Sets whether changes count from the first display, or from the one before. */
  public DisplayTop compareWithFirst(boolean first) {
    withFirst = first;
    return this;
  }

  /** Sets whether sizes are left out. */
  public DisplayTop hideSize(boolean hide) {
    return set("hideSize", hide);
  }

  /** Sets whether counts are left out. */
  public DisplayTop hideCount(boolean hide) {
    return set("hideCount", hide);
  }

  /** Sets whether averages are left out. */
  public DisplayTop hideAverage(boolean hide) {
    return set("hideAverage", hide);
  }

  /** Sets how many of a file name's last parts are shown, or 0 for all. The default is 3. */
  public DisplayTop filenameParts(int parts) {
    return set("filenameParts", count("filenameParts", parts));
  }

  /** Sets whether the text has a terminal's colours. The default is none. */
  public DisplayTop color(boolean color) {
    return set("color", color);
  }

  /** Sets where the text goes. Each display is one call of {@code append}. */
  public DisplayTop output(Appendable output) {
    out = Objects.requireNonNull(output);
    return this;
  }

  /**
   * Takes a snapshot now, and prints it.
   *
   * @throws IllegalStateException while tracing is off
   * @throws IllegalArgumentException if the grouping and the counting do not go together
   */
  public void display() throws IOException {
    synchronized (printing) {
      byte[] now = SnapshotFile.toBytes(Tracemalloc.takeSnapshot().filterTraces(filters));
      String text = render(now);
      baseline = withFirst && baseline != null ? baseline : now;
      Appendable target = Objects.requireNonNullElse(out, System.err);
      target.append(text);
      if (target instanceof Flushable buffered) {
        buffered.flush();
      }
    }
  }

  /**
   * Prints after each period, in place of any earlier schedule. It skips its turn while tracing is
   * off, reports its first failure on stderr, and never keeps the JVM alive.
   *
   * @throws IllegalStateException if the agent is not loaded
   * @throws IllegalArgumentException if the period is not positive
   */
  public synchronized DisplayTop start(Duration period) {
    Periodic next = Periodic.forApi("DisplayTop", period, this::displayIfTracing);
    close();
    timer = next;
    return this;
  }

  /** Ends the schedule. It may be started again. */
  @Override
  public synchronized void close() {
    if (timer != null) {
      timer.close();
      timer = null;
    }
  }

  /** The reports are in the agent's jar, and the API may come from another. */
  private String render(byte[] now) {
    return (String) Objects.requireNonNull(AgentLink.call("top", now, baseline, Map.copyOf(look)));
  }

  private void displayIfTracing() throws IOException {
    if (Tracemalloc.isTracing()) {
      display();
    }
  }

  private DisplayTop set(String name, Object value) {
    look.put(name, value.toString());
    return this;
  }

  private static int count(String name, int value) {
    if (value < 0) {
      throw new IllegalArgumentException(name + " is " + value + "; use 0 for all, or more");
    }
    return value;
  }
}
