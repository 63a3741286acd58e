package io.binfleet.aggregator.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PostbagTest {
  private long now;
  private final Postbag<String> bag = new Postbag<>(FleetClock.of(() -> now));
  private int offset;

  private void add(String name) {
    bag.add(name, 0, offset++, now, 100);
  }

  @Test
  void thePausesGrowToAMinuteAndAnEndpointThatIsDownLosesNothing() {
    add("a");
    List<Long> tries = new ArrayList<>();
    for (; now < Duration.ofDays(3).toMillis(); now += 1000) {
      for (Postbag<String>.Letter letter : bag.due()) {
        tries.add(now / 1000);
        assertThat(bag.failed(letter, "down")).isFalse();
      }
    }
    assertThat(tries).startsWith(0L, 1L, 3L, 7L, 15L, 31L, 63L, 123L, 183L);
    assertThat(bag.bookmarks())
        .containsExactly(Map.entry(0, new Postbag.Bookmark(0, new Postbag.Failure("down", 0))));
  }

  @Test
  void anAnswerThatAloneIsRefusedHoldsUpNoOtherAndIsGivenUpAfterADay() {
    add("bad");
    long givenUp = 0;
    for (; givenUp == 0; now += 30_000) {
      assertThat(bag.bookmarks().get(0).offset()).isZero();
      add("good");
      List<Postbag<String>.Letter> due = bag.due();
      assertThat(due).filteredOn(letter -> letter.record.equals("good")).hasSize(1);
      for (Postbag<String>.Letter letter : due) {
        if (letter.record.equals("good")) {
          bag.taken(letter);
        } else if (bag.failed(letter, "it answers 400")) {
          givenUp = now;
        }
      }
    }
    assertThat(Duration.ofMillis(givenUp).toHours()).isEqualTo(24);
    assertThat(bag.bookmarks().get(0)).isEqualTo(new Postbag.Bookmark(offset, null));
  }

  @Property(tries = 100, seed = "1")
  void noBookmarkPassesAnAnswerThatIsNotTakenAndFewAreUnderWay(@ForAll long seed) {
    Random random = new Random(seed);
    Postbag<Long> own = new Postbag<>(FleetClock.of(() -> now));
    TreeSet<Long> untaken = new TreeSet<>();
    List<Postbag<Long>.Letter> underWay = new ArrayList<>();
    for (long next = 0; next < 400 || !untaken.isEmpty(); now += random.nextInt(2000)) {
      while (next < 400 && !own.full() && random.nextInt(8) > 0) {
        untaken.add(next);
        own.add(next, 3, next++, now, 100);
      }
      underWay.addAll(own.due());
      assertThat(underWay.size()).isLessThanOrEqualTo(Postbag.MOST_AT_ONCE);
      assertThat(untaken.size()).isLessThanOrEqualTo(Postbag.MOST_HELD);
      if (!underWay.isEmpty()) {
        Postbag<Long>.Letter letter = underWay.remove(random.nextInt(underWay.size()));
        if (random.nextInt(4) == 0) {
          own.failed(letter, "no");
        } else {
          own.taken(letter);
          assertThat(untaken.remove(letter.record)).isTrue();
        }
        assertThat(own.bookmarks().get(3).offset())
            .isEqualTo(untaken.isEmpty() ? next : untaken.first());
      }
    }
    own.drop(3);
    assertThat(own.bookmarks()).isEmpty();
  }
}
