package dev.tracemalloc.internal.agent.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class ShadowStackTest {
  private static final int[] SITES = {Stores.site(1), Stores.site(2), Stores.site(3)};

  /** Each step calls, returns, or lands in a handler further down with no pop on the way. */
  @Property(tries = 200)
  void knowsTheCallersOfItsTop(@ForAll @Size(max = 120) List<@IntRange(max = 59) Integer> steps) {
    Tracebacks tracebacks = new Tracebacks(1000, null);
    ShadowFrame bottom = ShadowStack.push(ShadowFrame.ANCHOR);
    bottom.callers = Tracebacks.EMPTY;
    List<ShadowFrame> tokens = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    for (int step : steps) {
      int site = SITES[step % 3];
      if (step < 40 || tokens.size() < 2) {
        tokens.add(ShadowStack.push(site));
        lines.add(site);
      } else {
        int depth = step < 52 ? tokens.size() - 1 : 1 + step % (tokens.size() - 1);
        if (step < 52) {
          ShadowStack.pop(tokens.get(depth));
        }
        tokens.subList(depth, tokens.size()).clear();
        lines.subList(depth, lines.size()).clear();
        ShadowStack.at(tokens.get(depth - 1), site);
        lines.set(depth - 1, site);
      }
      assertThat(tracebacks.sitesOf(callers(tracebacks)))
          .containsExactly(
              lines.subList(0, lines.size() - 1).stream().mapToInt(line -> line).toArray());
    }
    ShadowStack.pop(bottom);
  }

  @Test
  void doesNotGuessAcrossAGap() {
    Tracebacks tracebacks = new Tracebacks(10, null);
    ShadowFrame bottom = ShadowStack.push(ShadowFrame.ANCHOR);
    bottom.callers = Tracebacks.EMPTY;
    ShadowStack.push(ShadowFrame.GAP);
    ShadowStack.push(SITES[0]);

    assertThat(callers(tracebacks)).isEqualTo(ShadowFrame.UNKNOWN);
    ShadowStack.pop(bottom);
  }

  @Test
  void anExceptionMakesAGapOfAConstructorInsideItsSuperCall() {
    ShadowFrame constructor = ShadowStack.push(CodeSites.asChainedCall(SITES[0]));
    ShadowStack.unwind(ShadowStack.push(SITES[1]));

    assertThat(constructor.isAtLine()).isFalse();
    ShadowStack.pop(constructor);
  }

  private static int callers(Tracebacks tracebacks) {
    ThreadState thread = Threads.current();
    return ShadowStack.callersOf(thread.frames, thread.depth, tracebacks);
  }
}
