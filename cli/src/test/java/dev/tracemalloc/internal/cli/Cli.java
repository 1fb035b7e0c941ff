package dev.tracemalloc.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.util.stream.Stream;

/** The outcome of a command that ran inside the test's JVM. */
record Cli(int status, String out, String err) {
  static Cli run(Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status = Main.run(Stream.of(args).map(Object::toString).toList(), out, err);
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Asserts success and an empty stderr, and returns stdout. */
  String quietly() {
    assertThat(err).isEmpty();
    assertThat(status).isZero();
    return out;
  }

  JsonObject json() {
    return JsonParser.parseString(quietly()).getAsJsonObject();
  }

  /** Asserts status 2, one line on stderr and nothing on stdout, and returns that line. */
  String error() {
    assertThat(err).startsWith("tracemalloc: ").hasLineCount(1).doesNotContain("Exception");
    assertThat(out).isEmpty();
    assertThat(status).isEqualTo(2);
    return err.strip();
  }
}
