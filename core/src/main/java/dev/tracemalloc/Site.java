package dev.tracemalloc;

import dev.tracemalloc.internal.text.Ages;
import dev.tracemalloc.internal.text.CodePoints;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The identity of a {@link Statistic}: a line, a type or whatever else its {@link GroupBy} names.
 * Use it as a map key to follow one group through several snapshots. Lines and tracebacks are told
 * apart by file and line alone, so a lambda and the method around it share the line that they share
 * in the source.
 */
public final class Site implements Comparable<Site> {
  private static final String UNKNOWN = "<unknown>";

  private final GroupBy groupBy;
  // A site is identified by its name if it has one, and otherwise by its traceback.
  private final @Nullable String name;
  private final Traceback traceback;
  private final int hash;

  private Site(GroupBy groupBy, @Nullable String name, Traceback traceback) {
    this.groupBy = groupBy;
    this.name = name;
    this.traceback = traceback;
    int sum = name == null ? 0 : name.hashCode();
    for (int i = 0; name == null && i < traceback.size(); i++) {
      sum = 31 * sum + traceback.get(i).lineHash();
    }
    hash = sum;
  }

  /** Returns the site that a row is charged to by {@link Counting#DIRECT}. */
  public static Site of(TraceGroup row, GroupBy groupBy) {
    return ofRow(new TraceRow(row), groupBy);
  }

  /** The same as {@link #of(TraceGroup, GroupBy)}, for a row that may have a holder and an age. */
  public static Site ofRow(TraceRow whole, GroupBy groupBy) {
    TraceGroup row = whole.group();
    return switch (groupBy) {
      case HOLDER -> named(groupBy, whole.holder(), "<no holder>");
      case AGE -> named(groupBy, Ages.band(whole.ageMillis()), UNKNOWN);
      case APP ->
          new Site(
              groupBy, null, only(row.traceback().ownFrame().orElse(row.traceback().mostRecent())));
      case TRACEBACK -> new Site(groupBy, null, row.traceback());
      case TYPE -> named(groupBy, row.type(), UNKNOWN);
      case LABEL -> named(groupBy, row.label(), "<no label>");
      default -> of(row.traceback().mostRecent(), groupBy);
    };
  }

  static Site of(Frame frame, GroupBy groupBy) {
    String file = frame.filename();
    return switch (groupBy) {
      case LINENO -> new Site(groupBy, null, only(frame));
      case FILENAME -> new Site(groupBy, file, only(new Frame(file, 0)));
      case METHOD -> {
        String method = frame.qualifiedMethod();
        Frame whole = new Frame(file, 0, frame.className(), frame.methodName());
        yield new Site(groupBy, method.isEmpty() ? file : method, only(whole));
      }
      case PACKAGE -> named(groupBy, packageOf(frame), file.equals(UNKNOWN) ? file : "<default>");
      default -> throw new IllegalArgumentException(groupBy + " is not decided by one frame");
    };
  }

  private static Site named(GroupBy groupBy, String name, String ifEmpty) {
    return new Site(groupBy, name.isEmpty() ? ifEmpty : name, Traceback.UNKNOWN);
  }

  private static Traceback only(Frame frame) {
    return Traceback.of(List.of(frame), 1);
  }

  private static String packageOf(Frame frame) {
    String className = frame.className();
    if (!className.isEmpty()) {
      return className.substring(0, Math.max(0, className.lastIndexOf('.')));
    }
    String file = frame.filename();
    int folderEnd = Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\'));
    return file.substring(0, Math.max(0, folderEnd));
  }

  /** Returns the grouping that made this site. */
  public GroupBy groupBy() {
    return groupBy;
  }

  /**
   * Returns the group's name: {@code file:line} for a line and for a traceback's most recent frame,
   * and otherwise the file, {@code class.method}, package, type, label, holder or age.
   */
  public String key() {
    return name != null ? name : traceback.mostRecent().toString();
  }

  /**
   * Returns the frames that the group shares: one frame with line 0 for a file or a method, and
   * {@link Traceback#UNKNOWN} for a package, a type, a label, a holder or an age.
   */
  public Traceback traceback() {
    return traceback;
  }

  @Override
  public int compareTo(Site other) {
    if (groupBy != other.groupBy) {
      return groupBy.compareTo(other.groupBy);
    } else if (name != null && other.name != null) {
      return CodePoints.compare(name, other.name);
    }
    int shared = Math.min(traceback.size(), other.traceback.size());
    for (int i = 0; i < shared; i++) {
      int order = traceback.get(i).compareLines(other.traceback.get(i));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(traceback.size(), other.traceback.size());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site site && hash == site.hash && compareTo(site) == 0;
  }

  @Override
  public int hashCode() {
    return hash;
  }

  /** Returns the start of a statistic's text: CPython's for its three groupings, else the key. */
  @Override
  public String toString() {
    return name == null || groupBy == GroupBy.FILENAME ? traceback.toString() : name;
  }
}
