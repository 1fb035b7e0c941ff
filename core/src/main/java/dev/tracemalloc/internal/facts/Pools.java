package dev.tracemalloc.internal.facts;

/** How a snapshot shows Netty's pools. */
public final class Pools {
  /** The domain of buffers that are lent. Callers of {@code track} may use it too. */
  public static final int DOMAIN = 3;

  /** The type of the row, in domain 1, for the part of the pools' chunks that is not lent. */
  public static final String IDLE = "<idle in Netty's pools>";

  private Pools() {}
}
