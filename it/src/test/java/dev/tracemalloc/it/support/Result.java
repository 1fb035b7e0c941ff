package dev.tracemalloc.it.support;

import static org.assertj.core.api.Assertions.assertThat;

/** How a forked process ended. */
public record Result(int status, String out, String err) {
  /** Asserts exit status 0. */
  public Result succeeded() {
    assertThat(status).as("exit status; stdout:%n%s%nstderr:%n%s", out, err).isZero();
    return this;
  }

  /** Asserts exit status 0 and an empty stderr. */
  public Result quietly() {
    assertThat(succeeded().err).as("stderr").isEmpty();
    return this;
  }

  /** Asserts exit status 2 and one line on stderr, and returns that line. */
  public String oneErrorLine() {
    assertThat(status).as("exit status; stderr:%n%s", err).isEqualTo(2);
    assertThat(err.lines()).as("stderr").hasSize(1);
    assertThat(err).startsWith("tracemalloc: ");
    return err.strip();
  }
}
