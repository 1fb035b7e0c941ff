package dev.tracemalloc.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CodePatternTest {
  private static final String CLASS = "com.acme.shop.Cache$Entry";

  private static boolean matchesFrame(String pattern) {
    return CodePattern.parse(pattern).matches("com/acme/shop/Cache.java", 41, CLASS, "put");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "com/acme/*",
        "*/Cache.java",
        "*Cache*",
        "com/acme",
        "com/acme/",
        "com",
        "com.acme",
        "com.acme.",
        "com.acme.*",
        "com.acme.**",
        "*.shop.*",
        "com.acme.shop.Cache",
        "*Cache",
        "com.acme.shop.Cache$Entry",
        "com.acme.shop.Cache.Entry",
        "com.acme.*Entry",
        "Cache",
        "Cache.Entry"
      })
  void namesOfFilesPackagesAndClassesMatchFramesAndClasses(String pattern) {
    assertThat(matchesFrame(pattern)).isTrue();
    assertThat(matchesFrame(pattern + ":41")).isTrue();
    assertThat(matchesFrame(pattern + ":42")).isFalse();
    assertThat(CodePattern.parse(pattern).matchesClass(CLASS)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {CLASS + ".put", CLASS + ".*", "Cache.Entry.put", "Cache$Entry::put"})
  void aMethodMatches(String pattern) {
    assertThat(matchesFrame(pattern)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "com.ac", "acme", "com.acme.shop.Cach", "Entry", "Cache.get", "*put"})
  void aPartOfANameDoesNotMatch(String pattern) {
    assertThat(matchesFrame(pattern)).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"Cache.java", "Cache.*", "Cache*", "*Entry*", "*.kt"})
  void aPatternForFilesMatchesNoMoreThanAFilterDoes(String pattern) {
    assertThat(matchesFrame(pattern)).isFalse();
  }
}
