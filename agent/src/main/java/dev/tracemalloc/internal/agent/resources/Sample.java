package dev.tracemalloc.internal.agent.resources;

/** Stands in for a resource in the dry runs that load what the rewriter and the hooks need. */
final class Sample implements AutoCloseable {
  @Override
  public void close() {}
}
