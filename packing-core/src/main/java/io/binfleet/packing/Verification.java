package io.binfleet.packing;

import java.util.List;

/**
 * What {@link LayoutChecker#verify} found.
 *
 * @param faults up to twenty. Each names its bin by the layout's position from 1, and the items
 * @param layouts those that were checked. If they are valid under guillotine cuts, each has cuts
 */
public record Verification(List<String> faults, List<Layout> layouts) {
  /** Copies the lists. */
  public Verification {
    faults = List.copyOf(faults);
    layouts = List.copyOf(layouts);
  }

  /** Whether there is no fault. */
  public boolean valid() {
    return faults.isEmpty();
  }
}
