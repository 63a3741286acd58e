package io.binfleet.aggregator.webhook;

import io.binfleet.service.FleetClock;
import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The answers that the endpoint has not taken yet, and when each is to be tried. One that fails
 * holds up no other, until the bag is full. For one thread.
 *
 * @param <T> an answer's record
 */
final class Postbag<T> {
  static final int MOST_AT_ONCE = 8;
  static final int MOST_HELD = 256;

  private static final long MOST_BYTES = 16 << 20;
  private static final Duration FIRST_PAUSE = Duration.ofSeconds(1);
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(1);

  /** An answer of this age is given up, if it has failed so often while others were taken. */
  private static final Duration OLD = Duration.ofDays(1);

  private static final int MOST_FAILURES_AMONG_OTHERS = 10;

  private final FleetClock clock;
  private final Set<Letter> letters = new LinkedHashSet<>();
  private final Map<Integer, Long> ends = new HashMap<>();
  private long taken;

  /**
   * How far a partition is done.
   *
   * @param offset that of its first answer that has not been taken
   * @param failure the last one of that answer; null if it has had none
   */
  record Bookmark(long offset, @Nullable Failure failure) {}

  /** Why an answer has not been taken, and the date on which it was made. */
  record Failure(String trouble, long sinceMillis) {}

  /** One answer. */
  final class Letter {
    final T record;
    private final int partition;
    private final long offset;
    private final long millis;
    private final int bytes;
    private long dueNanos = clock.nanos();
    private Duration pause = FIRST_PAUSE;
    private boolean underWay;
    private @Nullable Failure failure;
    private long takenAtLastFailure = taken;
    private int failuresAmongOthers;

    private Letter(T record, int partition, long offset, long millis, int bytes) {
      this.record = record;
      this.partition = partition;
      this.offset = offset;
      this.millis = millis;
      this.bytes = bytes;
    }
  }

  Postbag(FleetClock clock) {
    this.clock = clock;
  }

  /** Takes a partition's answers in their order, each with its date and size. */
  void add(T record, int partition, long offset, long millis, int bytes) {
    letters.add(new Letter(record, partition, offset, millis, bytes));
    pass(partition, offset);
  }

  /** Goes past a record that is not to be posted. */
  void pass(int partition, long offset) {
    ends.put(partition, offset + 1);
  }

  boolean full() {
    return letters.size() >= MOST_HELD
        || letters.stream().mapToLong(letter -> letter.bytes).sum() >= MOST_BYTES;
  }

  boolean busy() {
    return letters.stream().anyMatch(letter -> letter.underWay);
  }

  /** Those to post now, the longest due first. Each must come back as taken or failed. */
  List<Letter> due() {
    long room = MOST_AT_ONCE - letters.stream().filter(letter -> letter.underWay).count();
    long now = clock.nanos();
    List<Letter> due =
        letters.stream()
            .filter(letter -> !letter.underWay && letter.dueNanos - now <= 0)
            .sorted(Comparator.comparingLong(letter -> letter.dueNanos - now))
            .limit(room)
            .toList();
    due.forEach(letter -> letter.underWay = true);
    return due;
  }

  void taken(Letter letter) {
    letters.remove(letter);
    taken++;
  }

  /** Says whether it is given up. */
  boolean failed(Letter letter, String trouble) {
    letter.underWay = false;
    letter.failure = new Failure(trouble, letter.millis);
    letter.dueNanos = clock.nanos() + letter.pause.toNanos();
    letter.pause = Collections.min(List.of(letter.pause.multipliedBy(2), LONGEST_PAUSE));
    letter.failuresAmongOthers += taken > letter.takenAtLastFailure ? 1 : 0;
    letter.takenAtLastFailure = taken;
    return letter.failuresAmongOthers >= MOST_FAILURES_AMONG_OTHERS
        && clock.millis() - letter.millis >= OLD.toMillis()
        && letters.remove(letter);
  }

  /** Forgets a partition that another replica takes over. */
  void drop(int partition) {
    letters.removeIf(letter -> letter.partition == partition);
    ends.remove(partition);
  }

  /** By partition. */
  Map<Integer, Bookmark> bookmarks() {
    Map<Integer, Bookmark> marks = new HashMap<>();
    letters.forEach(
        letter -> marks.putIfAbsent(letter.partition, new Bookmark(letter.offset, letter.failure)));
    ends.forEach((partition, end) -> marks.putIfAbsent(partition, new Bookmark(end, null)));
    return marks;
  }
}
