package dev.tracemalloc;

import dev.tracemalloc.internal.link.AgentLink;
import org.jspecify.annotations.Nullable;

/** A scope that one request to the agent ends. */
final class ThreadScope implements Scope {
  private final Thread owner = Thread.currentThread();
  private final @Nullable Object argument;
  private @Nullable String request;

  ThreadScope(@Nullable String request, @Nullable Object argument) {
    this.request = request;
    this.argument = argument;
  }

  @Override
  public void close() {
    String pending = request;
    if (pending != null) {
      if (Thread.currentThread() != owner) {
        throw new IllegalStateException("a scope must be closed by the thread that opened it");
      }
      request = null;
      AgentLink.call(pending, argument);
    }
  }
}
