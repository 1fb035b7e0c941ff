package dev.tracemalloc.internal.cli;

import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.Format;
import dev.tracemalloc.internal.report.Selection;
import dev.tracemalloc.internal.report.Top;
import dev.tracemalloc.internal.report.View;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Show what grew and shrank between two snapshots.",
    footer = {
      "  tracemalloc diff before.pb.gz after.pb.gz",
      "  tracemalloc diff --group-by type before.pb.gz after.pb.gz",
      "  tracemalloc diff --fail-above 1MiB --include 'com/acme/*' before.pb.gz after.pb.gz"
    })
final class DiffCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "OLD", description = "The earlier snapshot.")
  Path oldFile = Path.of("");

  @Parameters(index = "1", paramLabel = "NEW", description = "The later snapshot.")
  Path newFile = Path.of("");

  @Option(
      names = "--fail-above",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description =
          "Exit with status 1 if the selected total grew by more than this, such as 512k. Under --resources it is a count.")
  @Nullable Long limit;

  @Mixin SelectionOptions selecting = new SelectionOptions();
  @Mixin DisplayOptions showing = new DisplayOptions();

  @Override
  public Integer call() throws IOException {
    Display display = showing.display(Terminal.STDOUT);
    Selection selection = selecting.selection();
    Top top;
    try (Loader loader = new Loader(List.of(oldFile, newFile), spec)) {
      top =
          Top.comparing(
              oldFile.toString(),
              loader.loadSums(oldFile),
              newFile.toString(),
              loader.loadSums(newFile),
              selection,
              showing.number);
    }
    showing.format.print(List.of(top), display, out(), err());
    out().flush();
    return limit == null ? ExitCode.OK : check(top, limit);
  }

  private int check(Top top, long limit) {
    // A mistyped pattern must not make a build pass in silence. A table has said so already.
    if (showing.format != Format.TABLE) {
      top.hints().forEach(hint -> Failures.say("the pattern " + hint, spec.commandLine()));
    }
    boolean resources = top.selection().view() == View.RESOURCES;
    long growth = resources ? top.total().countDiff() : top.total().sizeDiff();
    if (growth <= limit) {
      return ExitCode.OK;
    }
    String amount = (top.isExact() ? "" : "an estimated ") + growth + (resources ? "" : " bytes");
    Failures.say(
        top.selection().view().title() + " grew by " + amount + ", above the limit of " + limit,
        spec.commandLine());
    return Failures.LIMIT_PASSED;
  }
}
