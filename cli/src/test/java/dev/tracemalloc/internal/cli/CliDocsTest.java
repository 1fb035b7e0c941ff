package dev.tracemalloc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;

/** Keeps docs/cli.md equal to the help. */
class CliDocsTest {
  private static final Path PAGE = Path.of("../docs/cli.md");
  private static final String REGENERATE =
      "mvn test -pl cli -am -Dtest=CliDocsTest -Dsurefire.failIfNoSpecifiedTests=false -Dregenerate";

  @Test
  void thePageIsCurrent() throws IOException {
    CommandLine parser = Main.parser();
    StringBuilder page = new StringBuilder("# Command line\n\n");
    page.append("<!-- Generated from the parser by: " + REGENERATE + " -->\n\n");
    page.append("[Analysing snapshots](analysis.md) explains the output.\n\n").append(help(parser));
    parser
        .getSubcommands()
        .forEach((name, command) -> page.append("\n## " + name + "\n\n" + help(command)));
    if (Boolean.getBoolean("regenerate")) {
      Files.writeString(PAGE, page);
    }
    assertThat(Files.readString(PAGE))
        .as("regenerate with: " + REGENERATE)
        .isEqualTo(page.toString());
  }

  private static String help(CommandLine command) {
    return "```text\n" + command.getUsageMessage(Ansi.OFF).replace("\r", "") + "```\n";
  }

  @Test
  void everyCommandHasHelpWithExamples() {
    for (String name : Main.parser().getSubcommands().keySet()) {
      assertThat(Cli.run(name, "--help").quietly())
          .contains("Examples:")
          .isEqualTo(Cli.run("help", name).quietly());
    }
  }
}
