package dev.tracemalloc.internal.agent.source;

import dev.tracemalloc.Options;
import dev.tracemalloc.internal.agent.bridge.Bridge;
import dev.tracemalloc.internal.agent.rewrite.Transformer;

/** The sources that this JVM has, and the choice among them. */
public final class AllocationSources {
  private final BytecodeSource bytecode;

  public AllocationSources(Bridge bridge, Transformer transformer, boolean attached) {
    bytecode = new BytecodeSource(bridge, transformer, attached);
  }

  /** The source that serves these options. */
  public AllocationSource choose(Options options) {
    return bytecode;
  }

  /** Calls {@link AllocationSource#release} of each. */
  public void release() {
    bytecode.release();
  }
}
