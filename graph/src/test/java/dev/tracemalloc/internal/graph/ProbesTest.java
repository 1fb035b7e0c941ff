package dev.tracemalloc.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.Holder;
import dev.tracemalloc.internal.facts.DumpFacts;
import dev.tracemalloc.internal.file.HolderText;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** What the agent asks of a dump, and what happens when its tables are not the expected ones. */
class ProbesTest extends HandBuilt {
  private static final String RECORD = "dev.tracemalloc.internal.agent.record.";

  private final long probe =
      heap.define(RECORD + "Probe", heap.jdk("java.lang.ref.Reference"), 0, "#number");

  @Test
  void aSmallObjectHasTheNearestFieldAsItsHolder() throws IOException {
    long listener = heap.bytes(1);
    heap.keep("BUS", wrap("app.Bus", "listeners", heap.list(listener)));
    heap.instance(probe, 7, listener);

    Holder holder = HolderText.parse(analyse().facts().get("probe.7"));

    assertThat(holder.key()).isEqualTo("static app.Main.BUS -> Bus.listeners");
    assertThat(holder.frees()).isEqualTo(16 + 24 + 24);
  }

  @Test
  void anObjectInAPileHasThePileAsItsHolderAndItsOwnPath() throws IOException {
    long cart = heap.bytes(1);
    heap.keep(
        "ALL",
        heap.list(wrap("app.Session", "cart", cart), wrap("app.Session", "cart", heap.bytes(1))));
    heap.instance(probe, 1, cart);

    Holder holder = HolderText.parse(analyse().facts().get("probe.1"));

    assertThat(holder.key()).isEqualTo("static app.Main.ALL");
    assertThat(holder.path()).containsExactly("static app.Main.ALL", "app.Session.cart", "byte[]");
  }

  @Test
  void aLoadersProbeGetsTheKeyAloneAndAClearedOneNothing() throws IOException {
    long loader = heap.instance(heap.jdk("java.net.URLClassLoader"));
    heap.keep("LOADER", loader);
    heap.instance(heap.define(RECORD + "LoaderTrace", probe, 0), 2, loader);
    heap.instance(probe, 3, 0);

    assertThat(analyse().facts())
        .containsEntry("probe.2", "static app.Main.LOADER")
        .doesNotContainKey("probe.3");
  }

  @Test
  void anotherLayoutGivesHoldersAndAWarningButNoLines() throws IOException {
    heap.keep("PILE", pile(10));
    long store = heap.instance(heap.jdk(RECORD + "TraceStore", "#layout"), 999);
    heap.setStatic(heap.jdk(RECORD + "Recorder"), "store", store);

    assertThat(analyse().warnings()).singleElement().asString().contains("another version");
    assertThat(analyse().facts()).containsEntry(DumpFacts.DUMP, DumpFacts.UNTRACED);
    assertThat(keys()).containsExactly("static app.Main.PILE");
  }
}
