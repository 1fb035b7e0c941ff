package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.cli.attach.RemoteTracer;
import dev.tracemalloc.internal.file.SnapshotFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "snapshot",
    description = {"Take a snapshot of a running JVM.", "The JVM pauses for one full collection."},
    footer = {"  tracemalloc snapshot 4242 -o before.pb.gz"})
final class SnapshotCommand extends Subcommand {
  @Parameters(
      paramLabel = "PID",
      converter = Pid.class,
      description = "A JVM that is being traced.")
  long pid;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The snapshot to write, or - for stdout.")
  Path output = Path.of("");

  @Override
  public Integer call() throws IOException {
    Destination.check(output, List.of());
    Destination.refuseTerminal(output);
    Snapshot snapshot = RemoteTracer.in(pid).takeSnapshot();
    Destination.write(output, out(), SnapshotFile.content(snapshot));
    return ExitCode.OK;
  }
}
