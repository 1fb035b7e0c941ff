package dev.tracemalloc;

import java.util.List;
import java.util.Optional;

/**
 * What {@link SnapshotSeries#findLeaks} answers, as the command {@code leaks} does.
 *
 * @param reasons why the verdict is {@link Verdict#UNKNOWN}, and what to do
 * @param findings one for each cause, the largest first
 */
public record LeakDiagnosis(Verdict verdict, List<String> reasons, List<Finding> findings) {
  /** Whether something keeps growing. */
  public enum Verdict {
    LEAK,
    /** Nothing does, and the series could have shown it. */
    CLEAN,
    UNKNOWN
  }

  /**
   * One cause of growth, however many lines allocate on its behalf.
   *
   * @param kind {@code heap}, {@code threads}, {@code classes}, {@code native}, {@code resources}
   *     or {@code unexplained}
   * @param size the bytes that it grew by over the series
   * @param count the objects, threads, classes, blocks or resources that it grew by
   * @param site the own line behind most of the growth, else the most recent line
   * @param holder what holds it, where a snapshot has holders
   * @param details its holder, its growth and any advice, as lines of text
   */
  public record Finding(
      String kind,
      long size,
      long count,
      Optional<Frame> site,
      Optional<Holder> holder,
      List<String> details) {
    /** Copies the list. */
    public Finding {
      details = List.copyOf(details);
    }
  }

  /** Copies the lists. */
  public LeakDiagnosis {
    reasons = List.copyOf(reasons);
    findings = List.copyOf(findings);
  }
}
