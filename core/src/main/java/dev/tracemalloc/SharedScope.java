package dev.tracemalloc;

import dev.tracemalloc.internal.link.AgentLink;
import java.util.concurrent.atomic.AtomicBoolean;

/** A scope that belongs to no thread, and that one request to the agent ends. */
final class SharedScope implements Scope {
  private final AtomicBoolean closed = new AtomicBoolean();
  private final String request;

  SharedScope(String request) {
    this.request = request;
  }

  @Override
  public void close() {
    if (!closed.getAndSet(true)) {
      AgentLink.call(request);
    }
  }
}
