package dev.tracemalloc.internal.agent.record;

import java.lang.ref.PhantomReference;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Marks one object in a heap dump, so that the dump's reader reports its holder under this number.
 * It never keeps the object alive.
 */
public class Probe extends PhantomReference<Object> {
  private static final AtomicLong NUMBERS = new AtomicLong();

  public final long number = NUMBERS.incrementAndGet();

  public Probe(@Nullable Object object) {
    super(object, null);
  }
}
