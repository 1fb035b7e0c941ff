package dev.tracemalloc.internal.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.report.Caveats;
import dev.tracemalloc.internal.report.Selection;
import dev.tracemalloc.internal.report.View;
import dev.tracemalloc.internal.source.SourceFinder;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills page.html. It keeps no snapshot, so a long series need not fit in memory at once. */
public final class HtmlReport {
  private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");
  private static final String FILTERED =
      "this page was written with filters, and counts only the traces that they kept";
  private static final int FALLBACK_SITES = 10;

  private final Selection selection;
  private final SourceFinder sources;
  private final PageData data = new PageData();
  private String lastName = "";
  private String fallback = "";

  /** Only the selection's filters apply: the view and the grouping are chosen in the page. */
  public HtmlReport(Selection selection, SourceFinder sources) {
    this.selection = selection;
    this.sources = sources;
  }

  /** Adds the next snapshot. The page opens on the last one, compared with the first. */
  public void add(String name, Snapshot whole) {
    Snapshot snapshot =
        selection.isFiltered()
            ? selection.filter(whole).toBuilder().warning(FILTERED).build()
            : whole;
    data.add(name, snapshot);
    lastName = name;
    fallback = fallbackFor(name, snapshot);
  }

  /** Writes the page in UTF-8, and leaves the stream open. */
  public void writeTo(OutputStream stream) throws IOException {
    if (data.snapshotCount() == 0) {
      throw new IllegalStateException("a page needs a snapshot");
    }
    Assets assets = Assets.load(data.snapshotCount() > 2);
    Writer out = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
    String template = Assets.read("page.html");
    int done = 0;
    for (Matcher slot = SLOT.matcher(template); slot.find(); done = slot.end()) {
      out.write(template, done, slot.start() - done);
      fill(slot.group(1), assets, out);
    }
    out.write(template, done, template.length() - done);
    out.flush();
  }

  private void fill(String slot, Assets assets, Writer out) throws IOException {
    switch (slot) {
      case "policy" -> out.write(assets.policy());
      case "title" -> out.write(escape(lastName) + " · tracemalloc");
      case "style" -> out.write(assets.style());
      case "fallback" -> out.write(escape(fallback));
      case "data" -> data.writeTo(out, sources);
      case "scripts" -> {
        for (String script : assets.scripts()) {
          out.write("<script>" + script + "</script>\n");
        }
      }
      default -> throw new IllegalStateException("page.html has an unknown slot: " + slot);
    }
  }

  /** What shows where scripts do not run, as in the previews of ticket systems and CI servers. */
  private static String fallbackFor(String name, Snapshot snapshot) {
    StringBuilder text = new StringBuilder();
    text.append("For the whole report, save this file and open it in a browser with JavaScript.");
    text.append("\n\n").append(name).append('\n').append(snapshot).append('\n');
    Caveats.warnings(snapshot, View.LIVE)
        .forEach(warning -> text.append("Warning: ").append(warning).append('\n'));
    snapshot.statistics(GroupBy.LINENO).stream()
        .limit(FALLBACK_SITES)
        .forEach(statistic -> text.append('\n').append(statistic));
    return text.toString();
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }
}
