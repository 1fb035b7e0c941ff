package dev.tracemalloc.internal.agent.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.tracer.Tracer;
import dev.tracemalloc.internal.facts.RunFacts;
import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.internal.link.Mailbox;
import dev.tracemalloc.internal.link.SnapshotRequest;
import java.util.Optional;

/** Answers the verbs of the {@link Mailbox}. */
final class AttachRequests {
  private AttachRequests() {}

  static byte[] answer(Tracer tracer, String verb, String argument) {
    return switch (verb) {
      case Mailbox.START -> text(start(tracer, Options.parse(argument).withDefaultFrames(25)));
      case Mailbox.STOP -> text(stop(tracer));
      case Mailbox.SNAPSHOT -> snapshot(tracing(tracer), SnapshotRequest.DEFAULT);
      case Mailbox.SNAPSHOT_AS_ASKED -> snapshot(tracing(tracer), SnapshotRequest.parse(argument));
      case Mailbox.OPTIONS -> text(describe(tracer.options()));
      case Mailbox.UNCOLLECTED -> uncollected(tracing(tracer));
      default ->
          throw new IllegalArgumentException(
              "its agent is older than this command, and cannot do \"" + verb + "\"");
    };
  }

  private static String start(Tracer tracer, Options options) {
    synchronized (tracer) {
      Optional<Options> before = tracer.options();
      tracer.start(options);
      return before.equals(tracer.options()) ? describe(before) : "";
    }
  }

  private static String stop(Tracer tracer) {
    synchronized (tracer) {
      String before = describe(tracer.options());
      tracer.stop();
      return before;
    }
  }

  /** Never empty while tracing. */
  private static String describe(Optional<Options> options) {
    return options
        .map(
            given ->
                given.withDefaultFrames(given.frames()).toString().replaceFirst("^default-", ""))
        .orElse("");
  }

  private static Tracer tracing(Tracer tracer) {
    if (tracer.options().isEmpty()) {
      throw new IllegalStateException("tracing is off; start it with 'tracemalloc attach'");
    }
    return tracer;
  }

  /** A JVM that has begun to end is marked, or a series would show its leak as coming to rest. */
  private static byte[] snapshot(Tracer tracer, SnapshotRequest request) {
    boolean ending = isEnding();
    Snapshot snapshot = tracer.snapshots().takeInService(request);
    return SnapshotFile.toBytes(
        ending ? snapshot.toBuilder().fact(RunFacts.AT_EXIT, 1).build() : snapshot);
  }

  /** The JDK tells only by refusing to change its hooks. This thread is none of them. */
  private static boolean isEnding() {
    try {
      var unused = Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException ending) {
      return true;
    } catch (SecurityException unknown) {
      return false;
    }
  }

  private static byte[] uncollected(Tracer tracer) {
    Snapshot.Builder snapshot = tracer.snapshots().build(false);
    tracer.metrics().readInto(snapshot);
    return SnapshotFile.toBytes(snapshot.build());
  }

  private static byte[] text(String text) {
    return text.getBytes(UTF_8);
  }
}
