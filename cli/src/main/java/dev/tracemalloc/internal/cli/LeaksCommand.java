package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.leaks.History;
import dev.tracemalloc.internal.report.leaks.LeakFormats;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "leaks",
    description = {
      "Rank the sites that keep growing over three or more snapshots.",
      "A cache that fills and levels off is left out, and so is a sawtooth."
    },
    footer = {
      "  tracemalloc leaks app-*.pb.gz",
      "  tracemalloc leaks --group-by label app-*.pb.gz",
      "  tracemalloc leaks --min-growth 10m --format json app-*.pb.gz"
    })
final class LeaksCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Snapshots of one process, in any order.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--min-growth",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "Leave out sites that grew by less in all. Default: 1k.")
  long minGrowth = 1024;

  @Mixin SelectionOptions selecting = new SelectionOptions();
  @Mixin DisplayOptions showing = new DisplayOptions();

  @Override
  public Integer call() throws IOException {
    if (files.size() < 3) {
      throw new IllegalArgumentException(
          "leaks needs three or more snapshots to tell a leak from a cache; for two, use diff");
    }
    Display display = showing.display(Terminal.STDOUT);
    History history = new History(selecting.selection());
    try (Loader loader = new Loader(files, spec)) {
      for (Path file : files) {
        history.add(file.toString(), loader.loadSums(file));
      }
    }
    LeakFormats.print(
        history.leaks(minGrowth, showing.number), showing.format, display, out(), err());
    return ExitCode.OK;
  }
}
