package dev.tracemalloc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CPythonCasesTest {
  private static final Path ROOT = Path.of("src/test/resources/cpython");

  private final Locale original = Locale.getDefault();

  record Case(List<String> args, List<String> lines) {}

  @AfterEach
  void restoreLocale() {
    Locale.setDefault(original);
  }

  @ParameterizedTest
  @CsvSource({"python3.13, python3.13, tr-TR", "python3.8, python3.8, de-DE"})
  void printsWhatCPythonPrints(String pickles, String answers, String locale) throws IOException {
    check(pickles, answers, locale);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "python3.13, python3.13, en-US",
    "python3.13, python3.13, de-DE",
    "python3.8, python3.8, en-US",
    "python3.8, python3.8, tr-TR",
    "python3.6, python3.8, en-US",
    "python3.6, python3.8, de-DE",
    "python3.6, python3.8, tr-TR",
    "protocol2, python3.13, ar-EG",
    "protocol3, python3.13, en-US"
  })
  void soItDoesForOtherVersionsAndLocales(String pickles, String answers, String locale)
      throws IOException {
    check(pickles, answers, locale);
  }

  private static void check(String pickles, String answers, String locale) throws IOException {
    Locale.setDefault(Locale.forLanguageTag(locale));
    Case[] cases =
        new Gson()
            .fromJson(Files.readString(ROOT.resolve(answers).resolve("cases.json")), Case[].class);
    assertThat(cases).hasSize(110);
    for (Case each : cases) {
      Object[] args =
          each.args().stream()
              .map(arg -> arg.endsWith(".pickle") ? ROOT.resolve(pickles).resolve(arg) : arg)
              .toArray();
      Cli run = Cli.run(args);
      assertThat(run.status()).isZero();
      assertThat(run.err().lines())
          .allMatch(line -> line.matches("tracemalloc: warning: the (pattern '|domain ).*"));
      assertThat(run.out().lines()).as("%s", each.args()).containsExactlyElementsOf(each.lines());
    }
  }
}
