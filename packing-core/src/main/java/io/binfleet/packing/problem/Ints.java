package io.binfleet.packing.problem;

import java.util.Arrays;

/** A growing list of {@code int}. */
public final class Ints {
  private int[] values = new int[12];
  private int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public int get(int index) {
    assert index < size;
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  public void addAll(Ints other) {
    for (int i = 0; i < other.size; i++) {
      add(other.values[i]);
    }
  }

  /** Removes and returns a value; the last one takes its place. */
  public int take(int index) {
    int value = values[index];
    values[index] = values[--size];
    return value;
  }

  /** Keeps so many of the first values. */
  public void truncate(int kept) {
    size = kept;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
