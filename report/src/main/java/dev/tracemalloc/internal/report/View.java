package dev.tracemalloc.internal.report;

import dev.tracemalloc.Snapshot;

/** Which of a snapshot's numbers a report is about. */
public enum View {
  LIVE("live memory"),
  ALLOCATED("allocated memory"),
  RESOURCES("open resources");

  private final String title;

  View(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  /** Returns a snapshot whose traces are what this view counts. */
  public Snapshot of(Snapshot snapshot) {
    return switch (this) {
      case LIVE -> snapshot;
      case ALLOCATED -> snapshot.allocated();
      case RESOURCES -> snapshot.resources();
    };
  }
}
