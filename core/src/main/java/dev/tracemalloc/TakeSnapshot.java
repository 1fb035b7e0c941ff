package dev.tracemalloc;

import dev.tracemalloc.internal.process.FileSeries;
import dev.tracemalloc.internal.process.FileTemplate;
import dev.tracemalloc.internal.process.Periodic;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes snapshot files, on demand or periodically, as the agent's {@code every} does.
 *
 * <pre>{@code
 * TakeSnapshot files = new TakeSnapshot("snapshots/app-$counter.pb.gz").keep(24);
 * files.start(Duration.ofHours(1));
 * }</pre>
 */
public final class TakeSnapshot implements AutoCloseable {
  private final FileTemplate template;
  private volatile FileSeries files;
  private volatile List<TraceFilter> filters = List.of();
  private @Nullable Periodic timer;

  /** Writes {@code tracemalloc-$pid-$counter.pb.gz} in the working directory. */
  public TakeSnapshot() {
    this(FileSeries.DEFAULT_TEMPLATE);
  }

  /**
   * Names the files by a template, which may hold {@code $pid}, {@code $host}, {@code $timestamp}
   * and {@code $counter}.
   */
  public TakeSnapshot(String template) {
    this.template = new FileTemplate(template);
    files = new FileSeries(this.template, 0);
  }

  /** Keeps only this many of the files that are written from now on. The default is all. */
  public TakeSnapshot keep(int number) {
    if (number < 1) {
      throw new IllegalArgumentException("keep is " + number + "; use a whole number from 1");
    }
    files = new FileSeries(template, number);
    return this;
  }

  /** Writes only the traces that pass. See {@link Snapshot#filterTraces(TraceFilter...)}. */
  public TakeSnapshot filters(TraceFilter... filters) {
    this.filters = List.of(filters);
    return this;
  }

  /**
   * Takes a snapshot now, and returns its file.
   *
   * @throws IllegalStateException while tracing is off
   */
  public Path take() throws IOException {
    return files.write(Tracemalloc.takeSnapshot().filterTraces(filters));
  }

  /**
   * Takes a snapshot after each period, in place of any earlier schedule. It skips its turn while
   * tracing is off, reports its first failure on stderr, and never keeps the JVM alive.
   *
   * @throws IllegalStateException if the agent is not loaded
   * @throws IllegalArgumentException if the folder cannot be written, or the period is not positive
   */
  public synchronized TakeSnapshot start(Duration period) {
    template.checkWritable();
    Periodic next = Periodic.forApi("TakeSnapshot", period, this::takeIfTracing);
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

  private void takeIfTracing() throws IOException {
    if (Tracemalloc.isTracing()) {
      take();
    }
  }
}
