package io.binfleet.aggregator.answers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AnnouncerTest {
  private final List<String> ended = new ArrayList<>();
  private final List<String> marks = new ArrayList<>();
  private final List<String> answers = new ArrayList<>();

  /** Its store reads the marks when it pleases. */
  private final class Replica implements Announcer.Fleet {
    Announcer announcer = new Announcer(this);
    int marksRead;
    boolean cutOff;
    boolean diesBeforeMarking;

    @Override
    public boolean catchUp() {
      marksRead = cutOff ? marksRead : marks.size();
      return !cutOff;
    }

    @Override
    public List<String> due(int most) {
      return ended.stream().filter(this::isDue).limit(most).toList();
    }

    @Override
    public boolean isDue(String batch) {
      return !marks.subList(0, marksRead).contains(batch);
    }

    @Override
    public void answer(List<String> batches) {
      answers.addAll(batches);
      if (diesBeforeMarking) {
        throw new IllegalStateException("killed");
      }
      marks.addAll(batches);
    }
  }

  @Property(tries = 200, seed = "1")
  void throughHandOversLagAndRebuildsEachBatchIsAnsweredOnce(@ForAll long seed) {
    Stream.of(ended, marks, answers).forEach(List::clear);
    Random random = new Random(seed);
    List<Replica> replicas = List.of(new Replica(), new Replica());
    Replica chosen = replicas.get(0);
    for (int step = 0; step < 100; step++) {
      Replica any = replicas.get(random.nextInt(2));
      switch (random.nextInt(7)) {
        case 0, 1 -> ended.add("batch " + step);
        case 2 -> any.marksRead += random.nextInt(marks.size() - any.marksRead + 1);
        case 3 -> {
          chosen.announcer.deposed();
          chosen = any;
        }
        case 4 -> {
          any.announcer = new Announcer(any);
          any.marksRead = 0;
        }
        default -> {
          chosen.cutOff = random.nextInt(4) == 0;
          chosen.announcer.round();
        }
      }
    }
    chosen.cutOff = false;
    chosen.announcer.round();
    assertThat(answers).containsExactlyInAnyOrderElementsOf(ended);
  }

  @Test
  void aDeathBetweenTheAnswerAndItsMarkRepeatsTheAnswer() {
    ended.add("a");
    Replica first = new Replica();
    first.diesBeforeMarking = true;
    assertThatThrownBy(first.announcer::round).hasMessage("killed");
    Replica second = new Replica();
    assertThat(List.of(second.announcer.round(), second.announcer.round()))
        .containsExactly(true, false);
    assertThat(answers).containsExactly("a", "a");
  }
}
