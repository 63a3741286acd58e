package io.binfleet.packing.geometry;

/** A growing row of numbers that finds the first one of at least a given size. */
public final class MaxTree {
  /** The answer where no number is large enough. It compares above every position. */
  public static final int NONE = Integer.MAX_VALUE;

  private int leaves = 32;
  private int[] max = new int[2 * leaves];

  public int get(int position) {
    return max[leaves + position];
  }

  public void set(int position, int value) {
    while (position >= leaves) {
      grow();
    }
    int node = leaves + position;
    max[node] = value;
    for (node >>= 1; node > 0; node >>= 1) {
      max[node] = Math.max(max[2 * node], max[2 * node + 1]);
    }
  }

  /** The first position from {@code from} on that holds {@code least} (above 0) or more. */
  public int first(int from, int least) {
    if (from >= leaves || max[1] < least) {
      return NONE;
    }
    int node = leaves + from;
    while (max[node] < least) {
      node++;
      if (Integer.bitCount(node) == 1) {
        return NONE;
      }
      node >>= Integer.numberOfTrailingZeros(node);
    }
    while (node < leaves) {
      node = max[2 * node] >= least ? 2 * node : 2 * node + 1;
    }
    return node - leaves;
  }

  private void grow() {
    int[] wider = new int[4 * leaves];
    System.arraycopy(max, leaves, wider, 2 * leaves, leaves);
    leaves *= 2;
    for (int node = leaves - 1; node > 0; node--) {
      wider[node] = Math.max(wider[2 * node], wider[2 * node + 1]);
    }
    max = wider;
  }
}
