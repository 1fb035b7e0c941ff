package dev.tracemalloc.internal.agent.triggers;

import dev.tracemalloc.Counting;
import dev.tracemalloc.GroupBy;
import dev.tracemalloc.Snapshot;
import dev.tracemalloc.internal.agent.jvm.Stderr;
import dev.tracemalloc.internal.file.SnapshotFile;
import dev.tracemalloc.internal.report.Display;
import dev.tracemalloc.internal.report.Filters;
import dev.tracemalloc.internal.report.Selection;
import dev.tracemalloc.internal.report.TableRenderer;
import dev.tracemalloc.internal.report.Top;
import dev.tracemalloc.internal.report.View;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Prints each snapshot to stderr, compared with the one before. */
public final class TopPrinter implements Consumer<Snapshot> {
  private @Nullable Snapshot previous;

  TopPrinter() {}

  @Override
  public void accept(Snapshot snapshot) {
    Stderr.STREAM.print(render(snapshot, previous, Map.of()));
    previous = snapshot.limitFrames(1);
  }

  /** Answers {@code DisplayTop}, which sends a snapshot, an older one or null, and its settings. */
  public static String answer(@Nullable Object[] arguments) {
    return render(
        SnapshotFile.fromBytes((byte[]) Objects.requireNonNull(arguments[0])),
        arguments[1] instanceof byte[] old ? SnapshotFile.fromBytes(old) : null,
        (Map<?, ?>) Objects.requireNonNull(arguments[2]));
  }

  private static String render(Snapshot now, @Nullable Snapshot old, Map<?, ?> look) {
    Selection selection =
        new Selection(
            View.LIVE,
            GroupBy.valueOf(setting(look, "groupBy", GroupBy.LINENO)),
            Counting.valueOf(setting(look, "counting", Counting.DIRECT)),
            Filters.NONE);
    int number = Integer.parseInt(setting(look, "number", 10));
    Top top =
        old == null
            ? Top.of("", now, selection, number)
            : Top.comparing("", old, "", now, selection, number);
    StringBuilder text = new StringBuilder();
    try {
      TableRenderer.print(top, display(look), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.append('\n').toString();
  }

  private static Display display(Map<?, ?> look) {
    Display standard = Display.standard();
    return new Display(
        isOn(look, "hideSize"),
        isOn(look, "hideCount"),
        isOn(look, "hideAverage"),
        Integer.parseInt(setting(look, "filenameParts", standard.filenameParts())),
        isOn(look, "color"),
        standard.sources());
  }

  private static boolean isOn(Map<?, ?> look, String name) {
    return Boolean.parseBoolean(setting(look, name, false));
  }

  private static String setting(Map<?, ?> look, String name, Object otherwise) {
    Object value = look.get(name);
    return (value == null ? otherwise : value).toString();
  }
}
