package dev.tracemalloc.it.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tracemalloc.it.support.Jdk;
import dev.tracemalloc.it.support.OnEachJdk;
import programs.bytecode.LoadsDeep;

class MissedClassIT {
  @OnEachJdk
  void aClassThatLoadsAtTheEndOfTheStackIsNamedAndThenRewritten(Jdk jdk) {
    String out = jdk.java().agent("1").main(LoadsDeep.class).run().succeeded().out();

    assertThat(out).contains("LoadsDeep$Late loaded with too little stack", "traced true");
  }
}
