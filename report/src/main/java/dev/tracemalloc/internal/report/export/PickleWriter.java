package dev.tracemalloc.internal.report.export;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tracemalloc.Frame;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.TraceGroup;
import dev.tracemalloc.Traceback;
import dev.tracemalloc.internal.file.Opcode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;

/**
 * Writes a pickle that {@code tracemalloc.Snapshot.load} opens in Python 3.9 and later. It keeps
 * domains, sizes, files and lines, which is all that Python's traces hold.
 */
public final class PickleWriter {
  // Python keeps a list entry of 8 bytes for each trace.
  private static final long MAX_TRACES = 500_000_000;
  private static final int BATCH = 1000;

  private final OutputStream out;
  private final Map<Object, Integer> memo = new HashMap<>();

  private PickleWriter(OutputStream out) {
    this.out = new BufferedOutputStream(out);
  }

  public static void write(Snapshot snapshot, OutputStream out) throws IOException {
    if (snapshot.totalCount() > MAX_TRACES) {
      throw new IOException(
          "a pickle lists each trace, and "
              + snapshot.totalCount()
              + " are more than the limit of "
              + MAX_TRACES
              + "; select fewer with --include");
    }
    new PickleWriter(out).snapshot(snapshot);
  }

  private void snapshot(Snapshot snapshot) throws IOException {
    bytes(Opcode.PROTO, 2);
    instance("Snapshot");
    string("traceback_limit");
    integer(snapshot.tracebackLimit());
    bytes(Opcode.SETITEM);
    string("traces");
    instance("_Traces");
    string("_traces");
    bytes(Opcode.EMPTY_LIST);
    for (TraceGroup row : snapshot.groups()) {
      if (row.isLive()) {
        // An estimate need not be a multiple of its count. Spreading the rest keeps both totals.
        long count = Math.max(1, row.count());
        long larger = row.size() % count;
        traces(row, row.size() / count, count - larger);
        traces(row, row.size() / count + 1, larger);
      }
    }
    bytes(Opcode.SETITEM, Opcode.BUILD, Opcode.SETITEM, Opcode.BUILD, Opcode.STOP);
    out.flush();
  }

  private void instance(String className) throws IOException {
    bytes(Opcode.GLOBAL);
    out.write(("tracemalloc\n" + className + "\n").getBytes(US_ASCII));
    bytes(Opcode.EMPTY_TUPLE, Opcode.NEWOBJ, Opcode.EMPTY_DICT);
  }

  private void traces(TraceGroup row, long size, long count) throws IOException {
    for (long left = count; left > 0; left -= BATCH) {
      bytes(Opcode.MARK, Opcode.MARK);
      integer(Integer.toUnsignedLong(row.domain()));
      integer(size);
      traceback(row.traceback());
      integer(row.traceback().totalNframe());
      bytes(Opcode.TUPLE);
      for (long i = 1; i < Math.min(left, BATCH); i++) {
        out.write(Opcode.DUP);
      }
      bytes(Opcode.APPENDS);
    }
  }

  private void traceback(Traceback traceback) throws IOException {
    if (!recall(traceback)) {
      bytes(Opcode.MARK);
      for (int i = traceback.size() - 1; i >= 0; i--) {
        frame(traceback.get(i));
      }
      bytes(Opcode.TUPLE);
      remember(traceback);
    }
  }

  private void frame(Frame frame) throws IOException {
    if (!recall(frame)) {
      string(frame.filename());
      integer(frame.lineno());
      bytes(Opcode.TUPLE2);
      remember(frame);
    }
  }

  private void string(String text) throws IOException {
    if (!recall(text)) {
      byte[] utf8 = text.getBytes(UTF_8);
      operation(Opcode.BINUNICODE, utf8.length, 4);
      out.write(utf8);
      remember(text);
    }
  }

  private void integer(long value) throws IOException {
    if (value >= 0 && value < 256) {
      operation(Opcode.BININT1, value, 1);
    } else if (value == (int) value) {
      operation(Opcode.BININT, value, 4);
    } else {
      bytes(Opcode.LONG1);
      operation(Long.BYTES, value, Long.BYTES);
    }
  }

  private boolean recall(Object value) throws IOException {
    Integer index = memo.get(value);
    if (index != null) {
      operation(Opcode.LONG_BINGET, index, 4);
    }
    return index != null;
  }

  private void remember(Object value) throws IOException {
    operation(Opcode.LONG_BINPUT, memo.size(), 4);
    memo.put(value, memo.size());
  }

  private void operation(int first, long littleEndian, int length) throws IOException {
    out.write(first);
    for (int i = 0; i < length; i++) {
      out.write((int) (littleEndian >> (8 * i)));
    }
  }

  private void bytes(int... bytes) throws IOException {
    for (int b : bytes) {
      out.write(b);
    }
  }
}
