package io.binfleet.formats.input;

import java.util.ArrayList;
import java.util.List;

/** Collects faults, so that a user sees many at once, and gives up at a limit. */
public final class Faults {
  private static final int MOST = 50;

  private final List<Fault> faults = new ArrayList<>();

  /** Runs a step and keeps the faults that it throws. */
  public void attempt(Runnable step) {
    try {
      step.run();
    } catch (InputException e) {
      faults.addAll(e.faults());
      if (faults.size() > MOST) {
        List<Fault> first = new ArrayList<>(faults.subList(0, MOST));
        first.add(
            new Fault(
                null, 0, "there are more than these " + MOST + " faults; fix these and try again"));
        throw new InputException(first);
      }
    }
  }

  /** Throws all that were kept, if any. */
  public void raise() {
    if (!faults.isEmpty()) {
      throw new InputException(faults);
    }
  }
}
