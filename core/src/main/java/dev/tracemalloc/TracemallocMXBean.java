package dev.tracemalloc;

import java.io.IOException;

/**
 * The tracer in JMX. The agent registers it as soon as the platform's MBean server exists, and
 * never creates that server itself. No attribute causes a collection.
 */
public interface TracemallocMXBean {
  /** The name that it is registered under. */
  String NAME = "dev.tracemalloc:type=Tracemalloc";

  /** Returns whether tracing is on. */
  boolean isTracing();

  /** Returns the options that tracing started with, or "" while it is off. */
  String getOptions();

  /** Returns the traced size, garbage included. See {@link Tracemalloc#getTracedMemory}. */
  long getTracedBytes();

  /** Returns the peak of the traced size. */
  long getPeakBytes();

  /** Returns the bytes of heap that the tracer itself holds. */
  long getTracerBytes();

  /** Starts exact tracing with 25 frames. Does nothing while tracing. */
  void start();

  /** Starts tracing with the agent's options, such as {@code sample=512k}. */
  void start(String options);

  /** Stops tracing and drops the traces. */
  void stop();

  /** Collects the heap, then sets the peak to the current size. */
  void resetPeak();

  /** Collects, writes a snapshot to a file of the JVM's machine, and returns its absolute path. */
  String snapshot(String file) throws IOException;
}
