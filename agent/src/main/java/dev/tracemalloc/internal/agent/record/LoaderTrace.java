package dev.tracemalloc.internal.agent.record;

/**
 * Marks a class loader or a generated class in a heap dump. There may be thousands, so it is a
 * class of its own: for that the dump's reader reports a holder's key, and not its whole path.
 */
public final class LoaderTrace extends Probe {
  public LoaderTrace(Object loaderOrClass) {
    super(loaderOrClass);
  }
}
