package dev.tracemalloc.it.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** A forked process, with its output so far. */
public final class Running implements AutoCloseable {
  private final List<String> command;
  private final Process process;
  private final Duration timeout;
  private final Output out;
  private final Output err;

  Running(List<String> command, Process process, Duration timeout) {
    this.command = List.copyOf(command);
    this.process = process;
    this.timeout = timeout;
    out = new Output(process.getInputStream());
    err = new Output(process.getErrorStream());
    out.start();
    err.start();
  }

  public Process process() {
    return process;
  }

  public long pid() {
    return process.pid();
  }

  /** Waits for a whole line of stdout that holds the text, and returns the first one. */
  public String awaitOut(String text) {
    return out.await(text);
  }

  /** Waits for a whole line of stderr that holds the text, and returns the first one. */
  public String awaitErr(String text) {
    return err.await(text);
  }

  /** Writes a line to the process's input. */
  public void send(String line) {
    try {
      process.getOutputStream().write((line + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Closes the input and waits for the end. */
  public Result finish() {
    try {
      process.getOutputStream().close();
      if (!process.waitFor(timeout.toMillis(), TimeUnit.MILLISECONDS)) {
        throw failure("did not end");
      }
      out.join(timeout.toMillis());
      err.join(timeout.toMillis());
      return new Result(process.exitValue(), out.text(), err.text());
    } catch (IOException | InterruptedException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void close() {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
  }

  private AssertionError failure(String what) {
    return new AssertionError(
        "%s %s%nstdout:%n%s%nstderr:%n%s".formatted(command, what, out.text(), err.text()));
  }

  private final class Output extends Thread {
    private final InputStream stream;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private boolean ended;

    Output(InputStream stream) {
      this.stream = stream;
      setDaemon(true);
    }

    @Override
    public void run() {
      byte[] buffer = new byte[8192];
      try (stream) {
        for (int n; (n = stream.read(buffer)) >= 0; ) {
          synchronized (bytes) {
            bytes.write(buffer, 0, n);
            bytes.notifyAll();
          }
        }
      } catch (IOException killed) {
        // Ending a process closes its streams under their readers.
      }
      synchronized (bytes) {
        ended = true;
        bytes.notifyAll();
      }
    }

    String text() {
      return bytes.toString(UTF_8);
    }

    String await(String wanted) {
      long deadline = System.nanoTime() + timeout.toNanos();
      synchronized (bytes) {
        while (true) {
          String text = text();
          String whole = text.substring(0, text.lastIndexOf('\n') + 1);
          Optional<String> line = whole.lines().filter(l -> l.contains(wanted)).findFirst();
          long left = deadline - System.nanoTime();
          if (line.isPresent()) {
            return line.get();
          } else if (ended || left <= 0) {
            break;
          }
          try {
            TimeUnit.NANOSECONDS.timedWait(bytes, left);
          } catch (InterruptedException e) {
            throw new AssertionError(e);
          }
        }
      }
      throw failure("did not print \"" + wanted + "\"");
    }
  }
}
