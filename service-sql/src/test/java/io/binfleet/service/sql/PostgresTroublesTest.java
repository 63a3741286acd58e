package io.binfleet.service.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.binfleet.service.StoreUnusable;
import java.sql.BatchUpdateException;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PostgresTroublesTest {
  private static final String URL = "jdbc:postgresql://db-1:5432,[::1]/shop?password=hidden";

  private final PostgresTroubles troubles = new PostgresTroubles(URL);

  @ParameterizedTest
  @CsvSource({
    "28P01, BINFLEET_DATABASE_PASSWORD",
    "3D000, create it",
    "25006, read-only",
    "53100, is full",
    "53300, max_connections",
    "42501, owner",
    "08001, start it",
    "57P03, start it",
    ", start it",
    "40P01, see its log"
  })
  void aTroubleIsOneLineWithItsRemedyAndNoPassword(String state, String remedy) {
    SQLException own = new SQLException("FATAL: no way to " + URL + "\n  Hint: more", state);
    SQLException ofBatch = new BatchUpdateException("a long statement", state, new int[0], own);
    StoreUnusable trouble = troubles.explain(new IllegalStateException(ofBatch)).orElseThrow();
    assertThat(trouble).hasNoCause();
    assertThat(trouble.getMessage())
        .startsWith("the database db-1:5432,[::1]/shop ")
        .contains("(no way to the address)", remedy)
        .doesNotContain("hidden", "\n");
  }

  @Test
  void aFaultOfTheProgramIsNotBlamedOnTheDatabase() {
    assertThat(troubles.explain(new IllegalStateException(new SQLException("syntax", "42601"))))
        .isEmpty();
    assertThat(troubles.explain(new IllegalArgumentException())).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres://me:hidden@db/shop",
        "jdbc:postgresql://me:hidden@db/shop",
        "jdbc:postgresql://db/shop;password=hidden",
        "jdbc:postgresql://db?password=hidden",
        "host=db password=hidden"
      })
  void aWrongAddressIsNotRepeated(String url) {
    assertThatThrownBy(new PostgresTroubles(url)::requireAddress)
        .hasMessageContaining("jdbc:postgresql://HOST:5432/NAME")
        .hasMessageNotContaining("hidden");
  }
}
