package dev.tracemalloc.internal.agent.tracer;

import dev.tracemalloc.internal.agent.record.Census;
import dev.tracemalloc.internal.facts.SamplingFacts;

/**
 * The heap's traces for one snapshot, and what is known of how live they are.
 *
 * @param collected whether a collection has just taken the garbage out
 * @param how the value of the fact {@code collect}; empty if no collection was asked for
 * @param doubt a warning; empty for none
 */
record Survey(Census census, boolean collected, String how, String doubt) {
  /** Whether a collection was tried, and did not happen. */
  boolean wasRefused() {
    return !collected && !how.isEmpty() && !how.equals(SamplingFacts.EARLIER);
  }
}
