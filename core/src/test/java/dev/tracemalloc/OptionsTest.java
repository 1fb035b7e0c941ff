package dev.tracemalloc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class OptionsTest {
  @Test
  void textAndBuilderAgree() {
    Options options = Options.parse(" 25, sample=512K ,every=2m,include=a/*,include=b/*,dev=error");

    assertThat(options.frames()).isEqualTo(25);
    assertThat(options.sampleInterval()).isEqualTo(512 * 1024);
    assertThat(options.every()).contains(Duration.ofMinutes(2));
    assertThat(options.includes()).containsExactly("a/*", "b/*");
    assertThat(options.devError()).isTrue();
    assertThat(Options.builder().frames(3).jdkFrames().build())
        .isEqualTo(Options.parse("jdk-frames,3"));
  }

  @Test
  void anyFileNameSurvivesTheTextForm() {
    for (String name : List.of("a,b", "a=b", "C:\\dir\\", "a\\,b", "ü 日本.pb.gz")) {
      Options options = Options.builder().out(name).keep(2).build();

      assertThat(Options.parse(options.toString())).isEqualTo(options);
    }
  }

  @Test
  void aThresholdMayBeAShareOfTheHeap() {
    assertThat(Options.parse("threshold=80%").threshold(1000)).hasValue(800);
    assertThat(Options.parse("threshold=2KiB").threshold(1000)).hasValue(2048);
  }

  @Test
  void onlyDevelopmentOptionsLeaveTheHeapAlone() {
    assertThat(Options.parse("dev").withDefaultFrames(25).tracesHeap()).isFalse();
    assertThat(Options.parse("debug,resource=a.B").tracesHeap()).isFalse();
    assertThat(Options.parse("dev,sample=1m").tracesHeap()).isTrue();
    assertThat(Options.parse("").tracesHeap()).isTrue();
  }

  @Test
  void aBadValueIsNamedWithTheValidOnes() {
    for (String bad :
        List.of(
            "frames=65536",
            "frames=x",
            "sample=0",
            "sample=99999999999g",
            "every=5x",
            "keep=0",
            "peak=101%",
            "dev=yes",
            "debug=1")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Options.parse(bad))
          .withMessageStartingWith(bad + " is ")
          .withMessageContaining("; use ");
    }
  }
}
