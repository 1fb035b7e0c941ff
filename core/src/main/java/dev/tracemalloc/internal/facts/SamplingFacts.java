package dev.tracemalloc.internal.facts;

/** Facts about where a snapshot's traces came from, and how it learned which are live. */
public final class SamplingFacts {
  /** {@link #JVM} or {@link #BYTECODE}. Absent unless {@code sample=} was given. */
  public static final String SAMPLER = "sampler";

  public static final String JVM = "jvm";
  public static final String BYTECODE = "bytecode";

  /** {@link #FULL}, {@link #CONCURRENT} or {@link #EARLIER}. Absent if none was asked for. */
  public static final String COLLECT = "collect";

  public static final String FULL = "full";
  public static final String CONCURRENT = "concurrent";

  /** The collector has no concurrent cycle: old garbage shows, and the newest objects do not. */
  public static final String EARLIER = "earlier";

  private SamplingFacts() {}
}
