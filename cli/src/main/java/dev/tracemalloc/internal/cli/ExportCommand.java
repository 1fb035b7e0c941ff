package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Counting;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.file.FileKind;
import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.internal.report.Caveats;
import dev.tracemalloc.internal.report.Format;
import dev.tracemalloc.internal.report.PatternHints;
import dev.tracemalloc.internal.report.Selection;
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
      "  tracemalloc export --format collapsed --types -o - app.pb.gz | flamegraph.pl > app.svg",
      "  tracemalloc export --format pprof -o python.pb.gz python.pickle"
    })
final class ExportCommand extends Subcommand {
  enum Target {
    PICKLE(FileKind.PICKLE),
    COLLAPSED(FileKind.OTHER),
    PPROF(FileKind.PROFILE);

    private final FileKind kind;

    Target(FileKind kind) {
      this.kind = kind;
    }
  }

  @Parameters(paramLabel = "FILE", description = "A snapshot.")
  String argument = "";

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
      description = "The file to write, or - for stdout. Required.")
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
    Path file = FileArguments.one(argument);
    Destination.check(output, List.of(file), target.kind);
    if (target != Target.COLLAPSED) {
      Destination.refuseTerminal(output);
    }
    View view = allocated && target != Target.PPROF ? View.ALLOCATED : View.LIVE;
    Snapshot whole;
    try (Loader loader = new Loader(List.of(file), spec)) {
      whole = target == Target.COLLAPSED ? loader.loadSums(file) : loader.load(file);
    }
    Selection selection = filters.selection(view, GroupBy.TRACEBACK, Counting.DIRECT);
    selection.requireDataIn(file.toString(), whole);
    Snapshot snapshot = selection.applyTo(whole);
    Destination.write(
        output,
        out(),
        switch (target) {
          case PICKLE -> stream -> PickleWriter.write(snapshot, stream);
          case COLLAPSED -> stream -> CollapsedStacks.write(snapshot, types, stream);
          case PPROF -> SnapshotFile.content(snapshot);
        });
    List<String> warnings = Caveats.warnings(whole, view);
    warnings.addAll(PatternHints.of(selection, List.of(whole)));
    Format.printNotices(Caveats.notices(whole.sampleInterval(), warnings), err());
    return ExitCode.OK;
  }

  static final class Targets extends Converters.Choice<Target> {
    Targets() {
      super(Target.values());
    }
  }
}
