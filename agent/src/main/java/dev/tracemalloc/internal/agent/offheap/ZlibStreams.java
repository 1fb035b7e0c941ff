package dev.tracemalloc.internal.agent.offheap;

import dev.tracemalloc.internal.agent.jvm.JdkFields;
import dev.tracemalloc.internal.agent.record.NativeHooks;
import dev.tracemalloc.internal.agent.record.TraceStore;
import java.util.zip.Inflater;

/**
 * Traces what zlib takes from malloc for each Inflater and Deflater, by the address of its stream.
 * The JDK fixes zlib's window and memory level, so the sizes never vary. Callers must be muted.
 */
public final class ZlibStreams {
  private static final int STREAM = 112;

  /** The state, and 64 KiB each for the window, two hash tables and pending output. */
  private static final int DEFLATER = STREAM + 5952 + 4 * 65536;

  private static final int FRESH_INFLATER = STREAM + 7160;

  /** The window comes with the first output. */
  private static final int INFLATER = FRESH_INFLATER + 32768;

  private static final long REFERENCE = JdkFields.offsetOf(Inflater.class, "zsRef", Object.class);

  private final TraceStore store;
  private final Ledger ledger;
  private final BlockSampler sampler;
  private volatile long addressOffset = JdkFields.MISSING;

  public ZlibStreams(TraceStore store, Ledger ledger, BlockSampler sampler) {
    this.store = store;
    this.ledger = ledger;
    this.sampler = sampler;
  }

  public void inflaterMade(long address) {
    made(address, "java.util.zip.Inflater", FRESH_INFLATER, sampler.weigh(INFLATER));
  }

  public void deflaterMade(long address) {
    made(address, "java.util.zip.Deflater", DEFLATER, sampler.weigh(DEFLATER));
  }

  public void used(Object inflater) {
    ledger.resize(Ledger.NATIVE, addressOf(inflater), INFLATER);
  }

  /** A ZipFile keeps this for its next entry, so it is no longer the reader's. */
  public void shelved(Object inflater) {
    ended(addressOf(inflater));
  }

  public void ended(long address) {
    ledger.release(Ledger.NATIVE, address);
  }

  private void made(long address, String type, long size, int weight) {
    if (weight > 0) {
      ledger.add(Ledger.NATIVE, address, size, type, store.here(), weight);
    }
  }

  /** Zero if this JDK keeps it elsewhere. */
  private long addressOf(Object inflater) {
    if (REFERENCE == JdkFields.MISSING) {
      return 0;
    }
    Object stream = NativeHooks.UNHOOKED.getReference(inflater, REFERENCE);
    if (addressOffset == JdkFields.MISSING) {
      addressOffset = JdkFields.offsetOf(stream.getClass(), "address", long.class);
    }
    long offset = addressOffset;
    return offset == JdkFields.MISSING ? 0 : NativeHooks.UNHOOKED.getLong(stream, offset);
  }
}
