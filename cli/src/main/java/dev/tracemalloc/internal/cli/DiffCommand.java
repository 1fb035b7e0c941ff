package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.facts.SourceFacts;
import dev.tracemalloc.internal.report.Caveats;
import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.Selection;
import dev.tracemalloc.internal.report.Top;
import dev.tracemalloc.internal.report.View;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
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
      "  tracemalloc diff --fail-above 1MiB --include com.acme before.pb.gz after.pb.gz"
    })
final class DiffCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "OLD", description = "The earlier snapshot.")
  String oldArgument = "";

  @Parameters(index = "1", paramLabel = "NEW", description = "The later snapshot.")
  String newArgument = "";

  @Option(
      names = "--fail-above",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description =
          "Exit with status 1 if the selected total grew by more than this, such as 512k. Under --resources it is a count.")
  @Nullable Long limit;

  @Option(
      names = "--any-order",
      description = "Let --fail-above pass although OLD was taken after NEW.")
  boolean anyOrder;

  @Mixin SelectionOptions selecting = new SelectionOptions();
  @Mixin DisplayOptions showing = new DisplayOptions();

  @Override
  public Integer call() throws IOException {
    Display display = showing.display(Terminal.STDOUT);
    Selection asked = selecting.selection();
    Path oldFile = FileArguments.one(oldArgument);
    Path newFile = FileArguments.one(newArgument);
    Top top;
    try (Loader loader = new Loader(List.of(oldFile, newFile), spec)) {
      Snapshot old = loader.loadSums(oldFile, asked);
      Selection selection = selecting.selectionFor(old);
      top =
          Top.comparing(
              oldFile.toString(),
              old,
              newFile.toString(),
              loader.loadSums(newFile, selection),
              selection,
              showing.number);
    }
    showing.format.print(List.of(top), display, out(), err());
    out().flush();
    return limit == null ? ExitCode.OK : check(top, limit);
  }

  private int check(Top top, long limit) {
    boolean resources = top.selection().view() == View.RESOURCES;
    long growth = resources ? top.total().countDiff() : top.total().sizeDiff();
    if (growth <= limit) {
      requireSoundPass(top, -growth > limit);
      return ExitCode.OK;
    }
    String amount = (top.isExact() ? "" : "an estimated ") + growth + (resources ? "" : " bytes");
    Failures.say(
        top.selection().view().title() + " grew by " + amount + ", above the limit of " + limit,
        spec.commandLine());
    return Failures.LIMIT_PASSED;
  }

  /** A mistake on the command line must not make a build pass. */
  private void requireSoundPass(Top top, boolean failsIfSwapped) {
    if (!top.hints().isEmpty()) {
      throw new IllegalArgumentException("--fail-above cannot pass: " + top.hints().get(0));
    }
    Snapshot old = Objects.requireNonNull(top.baseline()).facts();
    Snapshot now = top.current().facts();
    for (Snapshot one : List.of(old, now)) {
      String blindSpot = one.facts().get(SourceFacts.BLIND_SPOT);
      if (blindSpot != null && top.selection().view() == View.LIVE) {
        throw new IllegalArgumentException("--fail-above cannot pass: " + blindSpot);
      }
    }
    // A baseline from another run may well be the later file. It matters only if it decides.
    boolean oneProcess = old.pid() == now.pid() && old.host().equals(now.host());
    if (!anyOrder && Caveats.areSwapped(old, now) && (oneProcess || failsIfSwapped)) {
      throw new IllegalArgumentException(
          "--fail-above cannot pass: OLD and NEW are swapped, as "
              + oldArgument
              + " is the later snapshot; name it last, or add --any-order");
    }
  }
}
