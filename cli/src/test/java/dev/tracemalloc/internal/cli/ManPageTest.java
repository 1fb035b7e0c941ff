package dev.tracemalloc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

class ManPageTest {
  @Command(name = "odd", description = ".starts with 100%% of a stop", footer = "  odd 'a\\b-%%n'")
  static class Odd {
    @Option(names = "--color", negatable = true, description = "Up to 5%%.")
    boolean color;

    @Option(names = "--secret", hidden = true)
    boolean secret;
  }

  @Test
  void textStaysText() {
    CommandLine parser = Main.parser().addSubcommand(new Odd());

    assertThat(ManPage.of(parser, LocalDate.EPOCH))
        .contains("\n\\&.starts with 100% of a stop\n", "\n\\&  odd \\(aqa\\eb\\-%n\\(aq\n")
        .contains("\n.B \\-\\-[no\\-]color\n\\&Up to 5%.\n")
        .doesNotContain("secret");
  }

  @Test
  void everyCommandHasASection() {
    String page = ManPage.of(Main.parser(), LocalDate.EPOCH);

    assertThat(page.lines().filter(line -> line.startsWith(".SS ")).map(line -> line.substring(4)))
        .containsExactlyElementsOf(Main.parser().getSubcommands().keySet());
  }
}
