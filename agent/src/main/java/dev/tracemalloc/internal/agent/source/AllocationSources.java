package dev.tracemalloc.internal.agent.source;

import dev.tracemalloc.Options;
import dev.tracemalloc.internal.agent.bridge.Bridge;
import dev.tracemalloc.internal.agent.jvm.Stderr;
import dev.tracemalloc.internal.agent.record.Recorder;
import dev.tracemalloc.internal.agent.rewrite.Transformer;
import dev.tracemalloc.internal.facts.SamplingFacts;
import java.util.Optional;

/** The sources that this JVM has, and the choice among them. */
public final class AllocationSources {
  /** With fewer bytes between samples, a stack walk for each costs more than rewriting does. */
  private static final long LEAST_JVM_INTERVAL = 4096;

  private final BytecodeSource bytecode;
  private final JvmSource jvm;

  public AllocationSources(Bridge bridge, Transformer transformer, boolean attached) {
    bytecode = new BytecodeSource(bridge, transformer, attached);
    jvm = new JvmSource(bridge, attached);
  }

  /** Whether {@link #choose} will pick the JVM's sampler, and so needs no allocation hooks. */
  public boolean samplesInJvm(Options options) {
    return prefersJvm(options) && jvm.acquire().isEmpty();
  }

  /** The source that serves these options. */
  public AllocationSource choose(Options options) {
    Optional<String> obstacle = prefersJvm(options) ? jvm.acquire() : Optional.empty();
    if (prefersJvm(options) && obstacle.isEmpty()) {
      return jvm;
    }
    String excuse = obstacle.isEmpty() ? "" : "sampling rewrites bytecode, since " + obstacle.get();
    if (!excuse.isEmpty() && options.sampler().isPresent()) {
      Stderr.warn(excuse);
    }
    bytecode.standInBecause(excuse);
    return bytecode;
  }

  /** Calls {@link AllocationSource#release} of each. */
  public void release() {
    bytecode.release();
    jvm.release();
    Recorder.install(null);
  }

  /** Releases the source that is not this one. */
  public void releaseAllBut(AllocationSource source) {
    (source.equals(jvm) ? bytecode : jvm).release();
  }

  private static boolean prefersJvm(Options options) {
    if (!options.tracesHeap() || options.sampleInterval() == 0) {
      return false;
    }
    return options.sampler().isPresent()
        ? options.sampler().get().equals(SamplingFacts.JVM)
        : options.sampleInterval() >= LEAST_JVM_INTERVAL;
  }
}
