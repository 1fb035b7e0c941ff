package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.report.Format;
import dev.tracemalloc.internal.report.Info;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "info",
    description = {
      "Show a snapshot's time, process, mode, totals, resident size, metrics and warnings.",
      "With several files, each shows its changes since the one before."
    },
    footer = {"  tracemalloc info app.pb.gz", "  tracemalloc info --format json app.pb.gz"})
final class InfoCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Snapshots.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      converter = Formats.class,
      completionCandidates = Formats.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: table.")
  Format format = Format.TABLE;

  @Override
  public Integer call() throws IOException {
    List<Path> files = FileArguments.series(arguments);
    List<Info> infos = new ArrayList<>();
    try (Loader loader = new Loader(files, spec)) {
      for (Path file : files) {
        infos.add(Info.of(file.toString(), loader.loadSums(file)));
      }
    }
    if (format == Format.JSON) {
      Info.printJson(infos, out());
    } else {
      Info.printText(infos, out());
    }
    return ExitCode.OK;
  }

  static final class Formats extends Converters.Choice<Format> {
    Formats() {
      super(new Format[] {Format.TABLE, Format.JSON});
    }
  }
}
