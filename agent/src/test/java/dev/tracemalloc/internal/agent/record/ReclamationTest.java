package dev.tracemalloc.internal.agent.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class ReclamationTest {
  private static final int DEPTH = 12;
  private static final int PATHS = 1 << DEPTH;
  private static final int LEFT = Stores.site(1);
  private static final int RIGHT = Stores.site(2);
  private static final int LEAF = Stores.site(3);

  private TraceStore store = Stores.start(25, 0);

  @Test
  void liveTracesKeepTheirTracebacksWhileFreeNumbersAreUsedAgain() {
    List<byte[]> kept = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      kept.add(allocateUnder(round * 1000));
      makeGarbage();
      long full = store.indexFootprint();
      assertThat(begin()).isTrue();
      store.reclamation.finish();
      assertThat(store.indexFootprint()).isLessThan(full / 3);
    }
    makeGarbage();

    assertThat(store.cells.count()).isLessThan(PATHS + 10);
    for (int round = 0; round < 3; round++) {
      assertThat(sitesOf(kept.get(round))).isEqualTo(path(round * 1000));
    }
  }

  @Test
  void whatWasFreedStillAddsUpUnderItsLastFrame() {
    makeGarbage();
    assertThat(begin()).isTrue();
    store.reclamation.finish();

    Tally freed = Stores.collect(store).freed;
    List<String> sums = new ArrayList<>();
    for (int cell = 0; cell < freed.cells(); cell++) {
      if (freed.count(cell) > 0) {
        assertThat(store.tracebacks.sitesOf(store.cells.get(cell).traceback)).containsExactly(LEAF);
        sums.add((long) freed.count(cell) + " of " + (long) freed.bytes(cell));
      }
    }
    assertThat(sums).containsExactly(PATHS + " of " + 32 * PATHS);
    assertThat(store.reclamation.cutTracebacks()).isTrue();
  }

  @Test
  void itDoesNotBeginWhileMostAreInUse() {
    List<byte[]> kept = new ArrayList<>();
    for (int bits = 0; bits < PATHS; bits++) {
      kept.add(allocateUnder(bits));
    }

    assertThat(begin()).isFalse();
    assertThat(sitesOf(kept.get(5))).isEqualTo(path(5));
  }

  @Test
  void itEndsSaturation() {
    makeGarbage();
    store.tracebacks.saturate();
    assertThat(begin()).isTrue();

    assertThat(sitesOf(allocateUnder(7))).isEqualTo(path(7));
    assertThat(store.tracebacks.wasSaturated()).isTrue();
  }

  @Test
  void aTracebackOutsideTheHeapIsKept() {
    int node = store.here();
    int[] sites = store.tracebacks.sitesOf(node);
    makeGarbage();
    assertThat(begin()).isTrue();
    store.reclamation.finish();
    makeGarbage();

    assertThat(store.tracebacks.sitesOf(node)).isEqualTo(sites);
    assertThat(store.tracebacks.depthOf(node)).isPositive();
  }

  @Test
  void itWaitsForACensusThatIsBeingRead() {
    makeGarbage();
    Census census = Stores.collect(store);
    assertThat(store.reclamation.begin()).isTrue();

    store.reclamation.finish();
    assertThat(store.reclamation.isUnderWay()).isTrue();
    store.reclamation.release(census);
    store.reclamation.finish();
    assertThat(store.reclamation.isUnderWay()).isFalse();
  }

  @Test
  void itWaitsForAThreadThatHasAnOldNumberInHand() {
    AtomicBoolean hold = new AtomicBoolean();
    CompletableFuture<Boolean> held = new CompletableFuture<>();
    SiteFilter stall =
        site -> {
          while (hold.get()) {
            held.complete(true);
          }
          return true;
        };
    store = new TraceStore(25, 0, 0, 0, false, stall, null);
    Recorder.install(store);
    makeGarbage();
    CompletableFuture<byte[]> made =
        CompletableFuture.supplyAsync(
            () -> {
              allocateUnder(0);
              hold.set(true);
              return allocateUnder(PATHS + 9, DEPTH + 1);
            });
    held.join();

    assertThat(begin()).isTrue();
    store.reclamation.finish();
    assertThat(store.reclamation.isUnderWay()).isTrue();
    hold.set(false);
    byte[] array = made.join();
    while (store.reclamation.isUnderWay()) {
      store.reclamation.finish();
    }
    makeGarbage();
    assertThat(sitesOf(array)).isEqualTo(path(PATHS + 9, DEPTH + 1));
  }

  private boolean begin() {
    store.reclamation.release(Stores.collect(store));
    return store.reclamation.begin();
  }

  private int[] sitesOf(byte[] array) {
    return store.tracebacks.sitesOf(Objects.requireNonNull(store.cellOf(array)).traceback);
  }

  private void makeGarbage() {
    for (int bits = 0; bits < PATHS; bits++) {
      allocateUnder(bits);
    }
  }

  private byte[] allocateUnder(int bits) {
    return allocateUnder(bits, DEPTH);
  }

  private byte[] allocateUnder(int bits, int depth) {
    ThreadState thread = Threads.current();
    if (thread.storeToken != store.token) {
      // Joining forgets the shadow stack, and the real one is the test's.
      Recorder.join(thread, store);
    }
    byte[] array = new byte[16];
    ShadowFrame bottom = ShadowStack.push(thread, ShadowFrame.ANCHOR);
    bottom.callers = Tracebacks.EMPTY;
    for (int site : path(bits, depth)) {
      ShadowStack.push(thread, site);
    }
    Recorder.allocated(array, 0);
    ShadowStack.pop(bottom);
    return array;
  }

  private static int[] path(int bits) {
    return path(bits, DEPTH);
  }

  private static int[] path(int bits, int depth) {
    int[] sites = new int[depth + 1];
    for (int i = 0; i < depth; i++) {
      sites[i] = (bits >> i & 1) == 0 ? LEFT : RIGHT;
    }
    sites[depth] = LEAF;
    return sites;
  }
}
