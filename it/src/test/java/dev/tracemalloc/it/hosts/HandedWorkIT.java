package dev.tracemalloc.it.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Fork;
import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import java.util.List;
import programs.hosts.HandsOver;

class HandedWorkIT {
  @OnEachJdk
  void workThatATaskHandsToAnOlderThreadIsTheTasks(Jdk jdk) {
    Fork java = jdk.briefJava().args("-Djava.awt.headless=true").agent("");
    List<String> rows = java.main(HandsOver.class).run().quietly().out().lines().toList();

    assertThat(rows.stream().filter(row -> !row.startsWith(" ")))
        .containsExactlyInAnyOrder(
            "execute 1", "submit 1", "schedule 1", "common 1", "stage 1", "timer 1", "events 1");
  }
}
