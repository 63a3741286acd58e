package io.binfleet.packing.geometry;

import static java.util.Objects.requireNonNull;

import io.binfleet.packing.problem.Problem;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A list of shapes that finds the first one within a range of sizes: a k-d tree over width and
 * height whose nodes know their earliest entry. A short list is a single leaf.
 */
public final class SizeIndex {
  /** The answer where nothing matches. It compares above every position. */
  public static final int NONE = Integer.MAX_VALUE;

  private static final int LEAF = 64;
  private static final int FLAT = 256;

  private final int[] entries;
  private final int[] widths;
  private final int[] heights;
  private final long[] masses;
  private final Node[] leafOf;
  private final Node root;
  private int minWidth;
  private int maxWidth;
  private int minHeight;
  private int maxHeight;
  private long maxMass;

  /** Indexes the shapes by their position in the array. */
  public SizeIndex(Problem problem, int[] shapes) {
    int count = shapes.length;
    entries = new int[count];
    widths = new int[count];
    heights = new int[count];
    masses = new long[count];
    for (int i = 0; i < count; i++) {
      entries[i] = i;
      widths[i] = problem.width(shapes[i]);
      heights[i] = problem.height(shapes[i]);
      masses[i] = problem.mass(shapes[i]);
    }
    leafOf = new Node[count];
    root = build(null, 0, count, count <= FLAT ? FLAT : LEAF);
  }

  public boolean isEmpty() {
    return root.earliest == NONE;
  }

  /** The first position whose shape is within the given size and mass. */
  public int firstWithin(int width, int height, long mass) {
    return first(0, width, 0, height, mass);
  }

  /** The first position whose width and height are in these ranges, ends included. */
  public int first(int fromWidth, int toWidth, int fromHeight, int toHeight, long mass) {
    minWidth = fromWidth;
    maxWidth = toWidth;
    minHeight = fromHeight;
    maxHeight = toHeight;
    maxMass = mass;
    return search(root, NONE);
  }

  /** Takes a position out of the list. */
  public void remove(int position) {
    Node leaf = leafOf[position];
    int at = Arrays.binarySearch(entries, leaf.from, leaf.to, position);
    System.arraycopy(entries, leaf.from, entries, leaf.from + 1, at - leaf.from);
    leaf.from++;
    leaf.earliest = leaf.from < leaf.to ? entries[leaf.from] : NONE;
    for (Node node = leaf.parent; node != null; node = node.parent) {
      node.earliest =
          Math.min(requireNonNull(node.low).earliest, requireNonNull(node.high).earliest);
    }
  }

  private int search(Node node, int best) {
    if (node.earliest >= best || outOfRange(node)) {
      return best;
    }
    Node low = node.low;
    Node high = node.high;
    if (low != null && high != null) {
      return low.earliest < high.earliest
          ? search(high, search(low, best))
          : search(low, search(high, best));
    }
    for (int at = node.from; at < node.to && entries[at] < best; at++) {
      int i = entries[at];
      int width = widths[i];
      int height = heights[i];
      int slack =
          (maxWidth - width) | (maxHeight - height) | (width - minWidth) | (height - minHeight);
      if (slack >= 0 && masses[i] <= maxMass) {
        return i;
      }
    }
    return best;
  }

  private boolean outOfRange(Node node) {
    return node.minWidth > maxWidth
        || node.minHeight > maxHeight
        || node.maxWidth < minWidth
        || node.maxHeight < minHeight
        || node.minMass > maxMass;
  }

  private Node build(@Nullable Node parent, int from, int to, int leafSize) {
    Node node = new Node(parent, from, to);
    for (int at = from; at < to; at++) {
      int i = entries[at];
      node.earliest = Math.min(node.earliest, i);
      node.minWidth = Math.min(node.minWidth, widths[i]);
      node.maxWidth = Math.max(node.maxWidth, widths[i]);
      node.minHeight = Math.min(node.minHeight, heights[i]);
      node.maxHeight = Math.max(node.maxHeight, heights[i]);
      node.minMass = Math.min(node.minMass, masses[i]);
      leafOf[i] = node;
    }
    if (to - from <= leafSize) {
      Arrays.sort(entries, from, to);
      return node;
    }
    int[] side =
        node.maxWidth - node.minWidth >= node.maxHeight - node.minHeight ? widths : heights;
    long[] keys = new long[to - from];
    Arrays.setAll(keys, i -> ((long) side[entries[from + i]] << Integer.SIZE) | entries[from + i]);
    Arrays.sort(keys);
    for (int i = 0; i < keys.length; i++) {
      entries[from + i] = (int) keys[i];
    }
    int middle = (from + to) >>> 1;
    node.low = build(node, from, middle, leafSize);
    node.high = build(node, middle, to, leafSize);
    return node;
  }

  private static final class Node {
    private final @Nullable Node parent;
    private final int to;
    private @Nullable Node low;
    private @Nullable Node high;
    private int from;
    private int earliest = NONE;
    private int minWidth = Integer.MAX_VALUE;
    private int maxWidth;
    private int minHeight = Integer.MAX_VALUE;
    private int maxHeight;
    private long minMass = Long.MAX_VALUE;

    Node(@Nullable Node parent, int from, int to) {
      this.parent = parent;
      this.from = from;
      this.to = to;
    }
  }
}
