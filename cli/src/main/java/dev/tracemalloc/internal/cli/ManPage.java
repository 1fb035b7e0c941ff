package dev.tracemalloc.internal.cli;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Writes the man page of the release archive from the parser, as the help is. Picocli's own
 * generator writes AsciiDoc, which would bring Ruby into the build.
 */
final class ManPage {
  private final StringBuilder roff = new StringBuilder();

  private ManPage() {}

  /** Takes the time of the release, and prints the page. */
  public static void main(String[] args) {
    System.out.print(of(Main.parser(), OffsetDateTime.parse(args[0]).toLocalDate()));
  }

  static String of(CommandLine parser, LocalDate date) {
    ManPage page = new ManPage();
    page.introduce(parser.getCommandSpec(), date);
    page.request(".SH COMMANDS");
    parser.getSubcommands().values().forEach(page::describe);
    page.request(".SH SEE ALSO");
    page.text(
        "The folder docs of the release has the manual. The agent's options are in options.md.");
    return page.roff.toString();
  }

  private void introduce(CommandSpec root, LocalDate date) {
    request(".TH TRACEMALLOC 1 " + date + " \"" + root.version()[0] + "\"");
    request(".SH NAME");
    text("tracemalloc - find memory leaks in Java programs");
    request(".SH SYNOPSIS");
    text("tracemalloc COMMAND [OPTIONS] [ARGUMENTS]");
    request(".SH DESCRIPTION");
    paragraph(lines(root.usageMessage().description()));
    examples(root);
  }

  private void describe(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    request(".SS " + escape(spec.name()));
    request(
        ".B "
            + escape(
                new Help(spec, Help.defaultColorScheme(Ansi.OFF))
                    .synopsis(0)
                    .strip()
                    .replaceAll("\\s+", " ")));
    request(".PP");
    paragraph(lines(spec.usageMessage().description()));
    Stream.<ArgSpec>concat(spec.positionalParameters().stream(), spec.options().stream())
        .filter(argument -> !argument.hidden() && !argument.inherited())
        .forEach(this::describe);
    examples(spec);
  }

  private void describe(ArgSpec argument) {
    request(".TP");
    request(
        ".B "
            + escape(
                argument instanceof OptionSpec option ? names(option) : argument.paramLabel()));
    paragraph(List.of(argument.description()));
  }

  private static String names(OptionSpec option) {
    String names =
        Stream.of(option.names())
            .map(name -> option.negatable() ? name.replaceFirst("^--(no-)?", "--[no-]") : name)
            .collect(Collectors.joining(", "));
    return option.arity().max() == 0 ? names : names + " " + option.paramLabel();
  }

  private void examples(CommandSpec spec) {
    request(".PP");
    request(".nf");
    lines(spec.usageMessage().footer()).forEach(this::text);
    request(".fi");
  }

  private void paragraph(List<String> lines) {
    text(String.join(" ", lines).replaceAll("\\s+", " "));
  }

  /** A command's texts are format strings. An argument's come formatted. */
  private static List<String> lines(String[] formats) {
    return String.join("\n", formats).formatted().lines().toList();
  }

  private void request(String line) {
    roff.append(line).append('\n');
  }

  /** The empty character keeps a leading full stop from starting a request. */
  private void text(String line) {
    request("\\&" + escape(line));
  }

  /** Unescaped, hyphens and quotes are typeset as other characters, which no shell takes. */
  private static String escape(String text) {
    return text.replace("\\", "\\e")
        .replace("-", "\\-")
        .replace("'", "\\(aq")
        .replace("\"", "\\(dq");
  }
}
