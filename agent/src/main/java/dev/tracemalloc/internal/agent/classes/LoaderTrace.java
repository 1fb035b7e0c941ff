package dev.tracemalloc.internal.agent.classes;

import dev.tracemalloc.internal.agent.record.Probe;

/**
 * Marks a class loader or a generated class in a heap dump. There may be thousands, so it is a
 * class of its own: for that the dump's reader reports a holder's key, and not its whole path.
 */
final class LoaderTrace extends Probe {
  LoaderTrace(Object loaderOrClass) {
    super(loaderOrClass);
  }
}
