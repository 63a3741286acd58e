package io.binfleet.formats.reading;

import io.binfleet.formats.input.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The items of a file whose quantity is 0. They are left out, with one note for all. */
public final class UnwantedItems {
  private static final int MOST_NAMED = 8;

  private final List<String> ids = new ArrayList<>();

  /** Whether an item is wanted. One that is not is kept for the note. */
  public boolean wanted(String id, int quantity) {
    if (quantity == 0) {
      ids.add(id);
    }
    return quantity > 0;
  }

  public void report(Reading reading) {
    if (!ids.isEmpty()) {
      reading.note(
          "left out for a quantity of 0: item "
              + ids.stream()
                  .limit(MOST_NAMED)
                  .map(InputException::quote)
                  .collect(Collectors.joining(", "))
              + (ids.size() > MOST_NAMED ? " and " + (ids.size() - MOST_NAMED) + " more" : ""));
    }
  }
}
