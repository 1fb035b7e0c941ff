package dev.tracemalloc.internal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.Facts;
import dev.tracemalloc.internal.report.FittedTop;
import dev.tracemalloc.internal.report.TableRenderer;
import dev.tracemalloc.internal.report.Top;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.lang.ProcessBuilder.Redirect;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a top on the terminal's alternate screen, and follows its size. Closing, which Ctrl-C does
 * too, brings the shell's screen back and prints the last top there.
 */
final class LiveScreen implements AutoCloseable {
  private static final String ENTER = "\033[?1049h\033[?25l";
  private static final String LEAVE = "\033[?25h\033[?1049l";
  private static final String HOME = "\033[H";
  private static final String CLEAR_LINE = "\033[2K";
  private static final String CLEAR_REST = "\033[J";

  /** Java has no supported way to hear SIGWINCH. */
  private static final long SIZE_POLL_MILLIS = 500;

  private record Size(int rows, int columns) {}

  private final PrintWriter out;
  private final Display display;
  private final String status;
  private Size size = measure();
  private @Nullable Top top;
  private volatile boolean closed;

  LiveScreen(PrintWriter out, Display display, Duration interval) {
    this.out = out;
    this.display = display;
    status = "Every " + Facts.duration(interval) + ". Ctrl-C ends the watch.";
    Runtime.getRuntime().addShutdownHook(new Thread(this::close));
    Thread follower = new Thread(this::followSize);
    follower.setDaemon(true);
    follower.start();
  }

  synchronized void show(Top next) throws IOException {
    if (closed) {
      return;
    }
    out.print(top == null ? ENTER : "");
    top = next;
    // The last column stays empty: terminals differ in where the cursor goes after it.
    List<String> lines = FittedTop.lines(next, display, status, size.columns - 1, size.rows);
    out.print(HOME + CLEAR_LINE + String.join("\r\n" + CLEAR_LINE, lines) + CLEAR_REST);
    out.flush();
  }

  @Override
  public synchronized void close() {
    if (!closed && top != null) {
      out.print(LEAVE);
      try {
        TableRenderer.print(top, display, out);
      } catch (IOException impossible) {
        throw new AssertionError("a PrintWriter does not throw", impossible);
      }
      out.flush();
    }
    closed = true;
  }

  private void followSize() {
    try {
      while (!closed) {
        Thread.sleep(SIZE_POLL_MILLIS);
        resize(measure());
      }
    } catch (InterruptedException | IOException e) {
      // The refreshes go on at the last known size.
    }
  }

  private synchronized void resize(Size now) throws IOException {
    boolean changed = !now.equals(size);
    size = now;
    if (changed && top != null) {
      show(top);
    }
  }

  private static Size measure() {
    String[] numbers = askStty().split(" ", -1);
    boolean known = numbers.length == 2;
    return new Size(
        positive(known ? numbers[0] : System.getenv("LINES"), 24),
        positive(known ? numbers[1] : System.getenv("COLUMNS"), 80));
  }

  private static String askStty() {
    ProcessBuilder stty =
        new ProcessBuilder("stty", "size")
            .redirectInput(new File("/dev/tty"))
            .redirectError(Redirect.DISCARD);
    try (InputStream answer = stty.start().getInputStream()) {
      return new String(answer.readAllBytes(), US_ASCII).strip();
    } catch (IOException notUnix) {
      return "";
    }
  }

  private static int positive(@Nullable String text, int otherwise) {
    return text != null && text.matches("[1-9][0-9]{0,4}") ? Integer.parseInt(text) : otherwise;
  }
}
