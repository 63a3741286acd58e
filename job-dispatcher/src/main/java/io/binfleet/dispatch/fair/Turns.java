package io.binfleet.dispatch.fair;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Shares time evenly among rivals: of those that wait, the one that has had the least goes next. A
 * job is charged when it is released, and corrected when its true time is known.
 */
final class Turns<K> {
  private static final Comparator<Account> NEXT =
      Comparator.<Account>comparingDouble(account -> account.millis)
          .thenComparingInt(account -> account.away)
          .thenComparingLong(account -> account.lastTurn);

  private final Map<K, Account> accounts = new LinkedHashMap<>();
  private long turns;

  /** It is kept for as long as its owner waits or has jobs away. */
  private static final class Account {
    double millis = Double.NEGATIVE_INFINITY;
    int away;
    long lastTurn;
    boolean waits;
  }

  /** One that has not been waiting has saved nothing by that. It starts level, or so much ahead. */
  void enter(K rival, double credit) {
    Account own = accounts.computeIfAbsent(rival, unknown -> new Account());
    if (!own.waits) {
      OptionalDouble least =
          accounts.values().stream()
              .filter(other -> other.waits)
              .mapToDouble(other -> other.millis)
              .min();
      if (least.isPresent()) {
        own.millis = Math.max(own.millis, least.getAsDouble() - credit);
      } else {
        accounts.values().forEach(account -> account.millis = 0);
      }
      own.waits = true;
    }
  }

  void leave(K rival) {
    account(rival).waits = false;
    tidy(rival);
  }

  Optional<K> next() {
    return accounts.entrySet().stream()
        .filter(entry -> entry.getValue().waits)
        .min(Map.Entry.comparingByValue(NEXT))
        .map(Map.Entry::getKey);
  }

  boolean anyWaits() {
    return accounts.values().stream().anyMatch(account -> account.waits);
  }

  void lend(K rival, double millis) {
    Account account = account(rival);
    account.millis += millis;
    account.away++;
    account.lastTurn = ++turns;
  }

  /** A job has ended, and took so much more than it was charged. */
  void settle(K rival, double more) {
    Account account = account(rival);
    account.millis += more;
    account.away--;
    tidy(rival);
  }

  boolean knows(K rival) {
    return accounts.containsKey(rival);
  }

  private void tidy(K rival) {
    if (!account(rival).waits && account(rival).away == 0) {
      accounts.remove(rival);
    }
  }

  private Account account(K rival) {
    return requireNonNull(accounts.get(rival));
  }
}
