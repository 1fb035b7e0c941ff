package dev.tracemalloc.internal.cli;

import dev.tracemalloc.Options;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.process.FileTemplate;
import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.Selection;
import dev.tracemalloc.internal.report.Top;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = {
      "Run a Java program under the agent, then print the top to stderr.",
      "The program keeps its stdin, stdout and exit status."
    },
    preprocessor = JavaArguments.class,
    footer = {
      "  tracemalloc run examples/LeakyCache.java",
      "  tracemalloc run -o app.pb.gz -Xmx2g -jar app.jar --port 8080",
      "  tracemalloc run --sample 512k --agent every=1m -o 'app-%%n.pb.gz' -cp classes Main"
    })
final class RunCommand extends Subcommand {
  @Parameters(
      paramLabel = "JAVA-ARGS",
      arity = "1..*",
      description =
          "What would follow 'java'. It begins after '--', or at the first argument that is no option of run.")
  List<String> javaArguments = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Keep the snapshot in this file. It is the agent's out=FILE.")
  @Nullable String output;

  @Option(names = "--frames", paramLabel = "N", description = "Frames to keep. Default: 25.")
  @Nullable String frames;

  @Option(
      names = "--sample",
      paramLabel = "SIZE",
      description = "Sample once per SIZE bytes on average, such as 512k. Default: exact.")
  @Nullable String sample;

  @Option(names = "--dev", description = "Warn of unclosed resources, and guard native blocks.")
  boolean dev;

  @Option(
      names = "--agent",
      paramLabel = "OPTIONS",
      description = "More options for the agent, such as peak=10%%,min-size=1k. Repeatable.")
  List<String> agentOptions = new ArrayList<>();

  @Mixin SelectionOptions selecting = new SelectionOptions();
  @Mixin DisplayOptions showing = new DisplayOptions();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Selection selection = selecting.selection();
    showing.sources.paths.addAll(JavaArguments.sourceRoots(javaArguments));
    Display display = showing.display(Terminal.STDERR);
    Options.Builder options = options();
    try (TracedProgram program = new TracedProgram()) {
      Path file = program.snapshotFile();
      int status =
          program.run(options.exitOut(FileTemplate.quote(file.toString())).build(), javaArguments);
      if (Files.exists(file)) {
        print(file, selection, display);
      } else if (status != Failures.BAD_INPUT) {
        // With that status the agent has refused an option, and said why.
        Failures.say(
            "no snapshot: the JVM ended with status "
                + status
                + " and no orderly shutdown, or never started the program",
            spec.commandLine());
      }
      return status;
    }
  }

  private Options.Builder options() {
    Options.Builder options = Options.builder().parse(dev ? "dev" : "");
    agentOptions.forEach(options::parse);
    if (options.build().exitOut().isPresent()) {
      throw new IllegalArgumentException("run sets exit-out itself; name the file with -o");
    }
    if (frames != null) {
      options.parse("frames=" + frames.replace(",", "\\,"));
    }
    if (sample != null) {
      options.parse("sample=" + sample.replace(",", "\\,"));
    }
    return output == null ? options : options.out(output);
  }

  // A report that fails must not change the program's exit status.
  private void print(Path file, Selection selection, Display display) {
    try {
      Top top = Top.of("at exit", Snapshot.load(file), selection, showing.number);
      showing.format.print(List.of(top), display, err(), err());
    } catch (IOException | RuntimeException e) {
      Failures.report(e, spec.commandLine());
    }
    err().flush();
  }
}
