package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.internal.report.Caveats;
import dev.tracemalloc.internal.report.Format;
import dev.tracemalloc.internal.report.Merger;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "merge",
    description = {
      "Sum the snapshots of many processes into one.",
      "Process memory and metrics are summed too. Peaks are not kept."
    },
    footer = "  tracemalloc merge -o fleet.pb.gz hosts/*.pb.gz")
final class MergeCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Snapshots, or folders of them.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      required = true,
      description = "The snapshot to write, or - for stdout. Required.")
  Path output = Path.of("");

  @Override
  public Integer call() throws IOException {
    List<Path> files = FileArguments.files(arguments);
    Destination.check(output, files);
    Destination.refuseTerminal(output);
    Merger merger = new Merger();
    try (Loader loader = new Loader(files, spec)) {
      for (Path file : files) {
        merger.add(loader.load(file));
      }
    }
    Snapshot sum = merger.result();
    Destination.write(output, out(), SnapshotFile.content(sum));
    Format.printNotices(Caveats.notices(sum.sampleInterval(), sum.warnings()), err());
    return ExitCode.OK;
  }
}
