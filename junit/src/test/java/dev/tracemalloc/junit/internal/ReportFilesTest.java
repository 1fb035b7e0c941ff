package dev.tracemalloc.junit.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReportFilesTest {
  @Test
  void anyTestsNameMakesOneFilesName() {
    assertThat(ReportFiles.fileNameOf("a.Shop$Cart.keeps 1/2: \"é\""))
        .isEqualTo("a.Shop_Cart.keeps_1_2_____");
    assertThat(ReportFiles.fileNameOf("a.".repeat(200) + "Shop.keeps"))
        .hasSize(200)
        .endsWith("Shop.keeps");
  }
}
