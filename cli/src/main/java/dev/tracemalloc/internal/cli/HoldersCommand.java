package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.holders.HolderReport;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "holders",
    description = {
      "Show what holds the most memory, and the lines that allocated it.",
      "It reads any HotSpot heap dump, or a snapshot that was taken with holders."
    },
    footer = {
      "  tracemalloc holders java_pid4242.hprof",
      "  tracemalloc holders -n 3 --format json app.pb.gz"
    })
final class HoldersCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A heap dump, gzipped or not, or a snapshot.")
  String argument = "";

  @Mixin DisplayOptions showing = new DisplayOptions();

  @Override
  public Integer call() throws IOException {
    Display display = showing.display(Terminal.STDOUT);
    Path file = FileArguments.one(argument);
    Snapshot snapshot;
    try (Loader loader = new Loader(List.of(file), spec)) {
      snapshot = loader.loadSums(file);
    }
    HolderReport.of(file.toString(), snapshot, showing.number)
        .print(showing.format, display, out(), err());
    return ExitCode.OK;
  }
}
