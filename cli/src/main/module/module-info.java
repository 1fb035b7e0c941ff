/** Tells which line allocated the memory that is still alive. */
module dev.tracemalloc {
  requires java.instrument;
  requires static jdk.jfr;

  exports dev.tracemalloc;

  // The JVM calls the agent's entry point from there.
  exports dev.tracemalloc.internal.agent.boot.v2 to
      java.instrument;
}
