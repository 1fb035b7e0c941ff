package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.Selection;
import dev.tracemalloc.internal.report.Top;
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
    name = "top",
    description = {
      "Show the sites that hold the most memory.",
      "With several files, each is compared with the one before it in time."
    },
    footer = {
      "  tracemalloc top app.pb.gz",
      "  tracemalloc top --group-by traceback -n 3 app.pb.gz",
      "  tracemalloc top --inclusive --include com.acme --all-frames app.pb.gz",
      "  tracemalloc top --first app-*.pb.gz"
    })
final class TopCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Snapshots or other tools' files, or folders of them, in any order.")
  List<String> arguments = new ArrayList<>();

  @Option(names = "--first", description = "Compare each file with the earliest.")
  boolean first;

  @Mixin SelectionOptions selecting = new SelectionOptions();
  @Mixin DisplayOptions showing = new DisplayOptions();

  @Override
  public Integer call() throws IOException {
    Display display = showing.display(Terminal.STDOUT);
    showing.format.print(rank(selecting.selection()), display, out(), err());
    return ExitCode.OK;
  }

  private List<Top> rank(Selection asked) throws IOException {
    List<Path> files = FileArguments.series(arguments);
    try (Loader loader = new Loader(files, spec)) {
      String oldName = files.get(0).toString();
      Snapshot old = loader.loadSums(files.get(0), asked);
      Selection selection = selecting.selectionFor(old);
      List<Top> tops = new ArrayList<>(List.of(Top.of(oldName, old, selection, showing.number)));
      for (Path file : files.subList(1, files.size())) {
        Snapshot snapshot = loader.loadSums(file, selection);
        tops.add(Top.comparing(oldName, old, file.toString(), snapshot, selection, showing.number));
        if (!first) {
          oldName = file.toString();
          old = snapshot;
        }
      }
      return tops;
    }
  }
}
