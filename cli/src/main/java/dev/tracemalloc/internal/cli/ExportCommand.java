package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Counting;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.file.AtomicFile;
import dev.tracemalloc.internal.report.Caveats;
import dev.tracemalloc.internal.report.Format;
import dev.tracemalloc.internal.report.View;
import dev.tracemalloc.internal.report.export.CollapsedStacks;
import dev.tracemalloc.internal.report.export.PickleWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "export",
    description = "Convert a snapshot for Python, a flame graph tool or pprof.",
    footer = {
      "  tracemalloc export --format pickle -o app.pickle app.pb.gz",
      "  tracemalloc export --format collapsed --types -o app.folded app.pb.gz",
      "  tracemalloc export --format pprof -o python.pb.gz python.pickle"
    })
final class ExportCommand extends Subcommand {
  enum Target {
    PICKLE,
    COLLAPSED,
    PPROF
  }

  @Parameters(paramLabel = "FILE", description = "A snapshot.")
  Path file = Path.of("");

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      required = true,
      converter = Targets.class,
      completionCandidates = Targets.class,
      description =
          "pickle for Snapshot.load in Python 3.9 and later, collapsed for flame graph tools, or pprof. Required.")
  Target target = Target.PPROF;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      description = "The file to write. Required.")
  Path output = Path.of("");

  @Option(
      names = "--allocated",
      description = "Export all that was allocated, freed or not. pprof always has both.")
  boolean allocated;

  @Option(names = "--types", description = "End each collapsed stack with the allocated type.")
  boolean types;

  @Mixin FilterOptions filters = new FilterOptions();

  @Override
  public Integer call() throws IOException {
    Destination.check(output, List.of(file));
    View view = allocated && target != Target.PPROF ? View.ALLOCATED : View.LIVE;
    Snapshot whole;
    try (Loader loader = new Loader(List.of(file), spec)) {
      whole = loader.load(file);
    }
    Snapshot snapshot = filters.selection(view, GroupBy.TRACEBACK, Counting.DIRECT).applyTo(whole);
    switch (target) {
      case PICKLE -> AtomicFile.write(output, out -> PickleWriter.write(snapshot, out));
      case COLLAPSED ->
          AtomicFile.write(output, out -> CollapsedStacks.write(snapshot, types, out));
      case PPROF -> snapshot.dump(output);
    }
    Format.printNotices(
        Caveats.notices(whole.sampleInterval(), Caveats.warnings(whole, view)), err());
    return ExitCode.OK;
  }

  static final class Targets extends Converters.Choice<Target> {
    Targets() {
      super(Target.values());
    }
  }
}
