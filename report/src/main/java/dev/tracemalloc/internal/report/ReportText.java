package dev.tracemalloc.internal.report;

import java.io.IOException;
import java.util.List;

/** The lines of a report for people that stand above and below its table. */
public final class ReportText {
  private static final int LABEL_WIDTH = 9;

  private final Display display;
  private final Appendable out;

  public ReportText(Display display, Appendable out) {
    this.display = display;
    this.out = out;
  }

  /** Prints a title, and the snapshots that the report is about. */
  public void heading(String title, Top top) throws IOException {
    display.sources().addProgram(top.current().facts().command());
    line(TableRenderer.capitalize(title) + (top.isExact() ? "" : ", estimated"), Style.HEADING);
    Top.Origin baseline = top.baseline();
    Facts facts = new Facts(top.current().facts(), baseline == null ? null : baseline.facts());
    if (baseline != null) {
      fact("From", describe(baseline.name(), new Facts(baseline.facts(), null)));
    }
    fact(baseline == null ? "Snapshot" : "To", describe(top.current().name(), facts));
    fact("Process", facts.processMemory());
    fact("Metrics", String.join(", ", facts.metrics()));
    out.append('\n');
  }

  /** Prints sentences as they are, and then notices, after an empty line if there are any. */
  public void footer(List<String> sentences, List<String> notices) throws IOException {
    if (!sentences.isEmpty() || !notices.isEmpty()) {
      out.append('\n');
    }
    for (String sentence : sentences) {
      line(sentence, Style.NONE);
    }
    for (String notice : notices) {
      line(TableRenderer.capitalize(notice), Style.NOTICE);
    }
  }

  /** Prints one line, made safe for a terminal. */
  public void line(String text, Style style) throws IOException {
    out.append(style.paint(text, display.color())).append('\n');
  }

  private static String describe(String name, Facts facts) {
    return Facts.join(", ", name, facts.time(), facts.process());
  }

  private void fact(String name, String text) throws IOException {
    if (!text.isEmpty()) {
      line(name + ":" + " ".repeat(LABEL_WIDTH - name.length()) + text, Style.QUIET);
    }
  }
}
