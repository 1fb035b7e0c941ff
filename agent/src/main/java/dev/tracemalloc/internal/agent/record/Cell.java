package dev.tracemalloc.internal.agent.record;

/** A traceback, a type and a label: all that the traces of one row share, but for their size. */
public final class Cell {
  public final int traceback;
  public final String type;
  public final String label;

  Cell(int traceback, String type, String label) {
    this.traceback = traceback;
    this.type = type;
    this.label = label;
  }
}
