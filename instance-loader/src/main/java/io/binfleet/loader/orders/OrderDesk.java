package io.binfleet.loader.orders;

import io.binfleet.formats.input.InputException;
import io.binfleet.loader.publishing.Intake;
import io.binfleet.service.answer.Answer;
import io.binfleet.service.http.Refusal;
import io.binfleet.service.work.Pause;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/**
 * Gives each order one batch or one refusal, in their order. An order that cannot be taken now
 * waits, and so do those behind it.
 */
final class OrderDesk {
  private static final Logger LOG = Logger.getLogger(OrderDesk.class);
  private static final int RETRY_MILLIS = 200;

  private static final int MOST_FAILURES = 3;

  /** So much may be under way at a time. */
  private static final long MOST_BYTES = 4 << 20;

  private final Consumer<List<Answer>> answers;
  private final Pause pause;
  private final Deque<Started> underWay = new ArrayDeque<>();
  private final List<Answer> refusals = new ArrayList<>();
  private long bytes;
  private boolean waiting;

  private record Started(Order order, Intake.Admission admission, AtomicInteger failures) {}

  /** Takes what publishes answers, and returns once the broker has them. */
  OrderDesk(Consumer<List<Answer>> answers, Pause pause) {
    this.answers = answers;
    this.pause = pause;
  }

  /** Returns once each has its batch or its refusal; false if the service stops first. */
  boolean take(List<? extends Order> orders) {
    boolean waited = false;
    for (Order order : orders) {
      Intake.Admission admission;
      try {
        admission = order.read();
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
        refusals.add(order.refused(e));
        continue;
      }
      Started next = new Started(order, admission, new AtomicInteger());
      while (!start(next)) {
        waited = true;
        if (!settle() || !pause.pause(RETRY_MILLIS)) {
          return false;
        }
      }
      if (bytes > MOST_BYTES && !settle()) {
        return false;
      }
    }
    waiting &= waited;
    return settle();
  }

  /** False if it must be tried again. */
  private boolean start(Started next) {
    return attempt(
        next,
        () -> {
          bytes += next.admission().start();
          underWay.add(next);
        });
  }

  /**
   * Finishes those that are under way, and sends the refusals; false if the service stops first.
   */
  private boolean settle() {
    List<Started> again = finishAll();
    while (!again.isEmpty()) {
      if (!pause.pause(RETRY_MILLIS)) {
        return false;
      }
      List<Started> unstarted = new ArrayList<>();
      for (Started one : again) {
        if (!unstarted.isEmpty() || !start(one)) {
          unstarted.add(one);
        }
      }
      again = finishAll();
      again.addAll(unstarted);
    }
    answers.accept(List.copyOf(refusals));
    refusals.clear();
    return true;
  }

  /** Gives those that must be started again. */
  private List<Started> finishAll() {
    List<Started> again = new ArrayList<>();
    while (!underWay.isEmpty()) {
      Started one = underWay.remove();
      if (!attempt(one, () -> one.order().accepted(one.admission().finish()))) {
        again.add(one);
      }
    }
    bytes = 0;
    return again;
  }

  /**
   * False if it must be tried again. A failure of the loader's own may have come after the commit,
   * which a further try would find out.
   */
  private boolean attempt(Started one, Runnable step) {
    try {
      step.run();
    } catch (RuntimeException | OutOfMemoryError e) {
      boolean lasting =
          e instanceof Refusal refusal
              ? !refusal.passing()
              : e instanceof InputException || one.failures().incrementAndGet() == MOST_FAILURES;
      if (lasting) {
        refusals.add(one.order().refused(e));
      } else {
        if (!waiting) {
          LOG.info("Orders wait: " + e.getMessage(), e instanceof Refusal ? null : e);
        }
        waiting = true;
        return false;
      }
    }
    return true;
  }
}
