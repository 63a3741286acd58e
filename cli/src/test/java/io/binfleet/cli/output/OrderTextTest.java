package io.binfleet.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTextTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "73 9/16 \u00D7 36 3/16, 22 \u00D7 12 3/16",
        "a part (8 \u00D7 4 1/2) is left out; 9 \u00D7 3 1/4.",
        "718 \u00D7 988, 20 \u00D7 30"
      })
  void aSizeKeepsThePunctuationThatFollowsIt(String text) {
    assertThat(OrderText.wrapped("", text)).isEqualTo(text + "\n");
  }
}
