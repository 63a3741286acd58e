package io.binfleet.packing.bound;

import io.binfleet.packing.problem.Sums;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The linear program "cover each row's demand with columns at least cost", by the revised simplex
 * method. Rows and columns can join between solves. Its answers only ever guide: bounds are proved
 * in integers, and packings are built from checked layouts.
 */
public final class CoveringProgram {
  private static final double EPSILON = 1e-7;

  private final double fallbackCost;
  private final List<Column> columns = new ArrayList<>();
  private final double[][] inverse;
  private final Column[] basis;
  private final double[] demands;
  private final double[] values;
  private final double[] duals;
  private final double[] direction;
  private int rows;
  private long work;

  /** Covers each of some rows by an amount. A negative amount uses the row's cover up. */
  @SuppressWarnings("ArrayRecordComponent") // Columns are told apart by their number.
  private record Column(int number, double cost, int[] rows, int[] amounts) {}

  /** Takes the cost at which a single unit of any row can always be covered. */
  public CoveringProgram(int mostRows, double fallbackCost) {
    this.fallbackCost = fallbackCost;
    inverse = new double[mostRows][mostRows];
    basis = new Column[mostRows];
    demands = new double[mostRows];
    values = new double[mostRows];
    duals = new double[mostRows];
    direction = new double[mostRows];
  }

  public int rows() {
    return rows;
  }

  /** How many there are, which is the number of the next. */
  public int columns() {
    return columns.size();
  }

  /** About the arithmetic operations so far. */
  public long work() {
    return work;
  }

  /**
   * Adds a column that covers a row once for each time it is listed, and returns its number. Rows
   * that have not joined yet count once they do.
   */
  public int addColumn(double cost, int[] covers) {
    int[] amounts = new int[duals.length];
    for (int row : covers) {
      amounts[row]++;
    }
    int[] covered = IntStream.range(0, amounts.length).filter(row -> amounts[row] > 0).toArray();
    return add(cost, covered, Arrays.stream(covered).map(row -> amounts[row]).toArray()).number();
  }

  /** Adds a column that covers some rows by amounts. A negative amount uses a row's cover up. */
  public void addColumn(double cost, int[] covered, int[] amounts) {
    add(cost, covered, amounts);
  }

  /** Lets a place for one row serve another at no cost, which keeps their duals in order. */
  public void addSubstitution(int larger, int smaller) {
    add(0, new int[] {smaller, larger}, new int[] {1, -1});
  }

  /** Adds the next row. The basis stays feasible: it gains the row's fallback or its surplus. */
  public void addRow(int demand) {
    int row = rows++;
    // Slightly different demands keep the method from cycling.
    double open = demand * (1 + 1e-7 * ((row * 37) % 101));
    demands[row] = open;
    Arrays.fill(inverse[row], 0);
    for (int i = 0; i < row; i++) {
      for (int at = 0; at < basis[i].rows().length; at++) {
        if (basis[i].rows()[at] == row) {
          open -= basis[i].amounts()[at] * values[i];
          subtract(inverse[row], basis[i].amounts()[at], inverse[i]);
        }
      }
    }
    inverse[row][row] = 1;
    Column fallback = add(fallbackCost, new int[] {row}, new int[] {1});
    Column surplus = add(0, new int[] {row}, new int[] {-1});
    basis[row] = open >= 0 ? fallback : surplus;
    values[row] = Math.abs(open);
    if (open < 0) {
      Arrays.setAll(inverse[row], j -> -inverse[row][j]);
    }
  }

  /**
   * Pivots until no column helps, the cost is down to {@code enough} or it is stopped. Returns the
   * cost.
   */
  public double solve(double enough, BooleanSupplier stop) {
    Arrays.fill(duals, 0);
    for (int i = 0; i < rows; i++) {
      subtract(duals, -basis[i].cost(), inverse[i]);
    }
    for (int pivots = 0; pivots < 20 * rows && cost() > enough && !stop.getAsBoolean(); pivots++) {
      Column entering = null;
      double best = -EPSILON;
      for (Column column : columns) {
        double reduced = column.cost() - product(duals, column);
        if (reduced < best) {
          best = reduced;
          entering = column;
        }
      }
      work += 6L * columns.size() + (long) rows * rows / 4;
      if (entering == null || !pivot(entering, best)) {
        break;
      }
    }
    assert addsUp() : "the amounts or the duals have drifted from the basis";
    return cost();
  }

  /** What one more unit of a row would cost, after {@link #solve}. */
  public double dual(int row) {
    return Math.max(0, duals[row]);
  }

  /** The amounts of the columns in use, by their numbers. */
  public Map<Integer, Double> solution() {
    Map<Integer, Double> amounts = new TreeMap<>();
    for (int i = 0; i < rows; i++) {
      amounts.put(basis[i].number(), values[i]);
    }
    return amounts;
  }

  private double cost() {
    double cost = 0;
    for (int i = 0; i < rows; i++) {
      cost += basis[i].cost() * values[i];
    }
    return cost;
  }

  /** Whether the basis covers each demand exactly, and each of its columns is worth its cost. */
  private boolean addsUp() {
    double[] covered = new double[demands.length];
    for (int i = 0; i < rows; i++) {
      for (int at = 0; at < basis[i].rows().length; at++) {
        covered[basis[i].rows()[at]] += basis[i].amounts()[at] * values[i];
      }
    }
    double largest = Arrays.stream(values).max().orElse(0) + 1;
    return IntStream.range(0, rows)
        .allMatch(
            i ->
                Sums.agree(covered[i], demands[i], largest)
                    && Sums.agree(product(duals, basis[i]), basis[i].cost(), fallbackCost));
  }

  private boolean pivot(Column entering, double reducedCost) {
    int leaving = -1;
    for (int i = 0; i < rows; i++) {
      direction[i] = product(inverse[i], entering);
      if (direction[i] > EPSILON
          && (leaving < 0 || values[i] * direction[leaving] < values[leaving] * direction[i])) {
        leaving = i;
      }
    }
    if (leaving < 0) {
      return false;
    }
    double[] pivotRow = inverse[leaving];
    for (int j = 0; j < rows; j++) {
      pivotRow[j] /= direction[leaving];
    }
    values[leaving] /= direction[leaving];
    for (int i = 0; i < rows; i++) {
      if (i != leaving && Math.abs(direction[i]) > 1e-12) {
        subtract(inverse[i], direction[i], pivotRow);
        values[i] = Math.max(0, values[i] - direction[i] * values[leaving]);
      }
    }
    subtract(duals, -reducedCost, pivotRow);
    basis[leaving] = entering;
    return true;
  }

  /** The vector is zero for the rows that have not joined. */
  private static double product(double[] vector, Column column) {
    double sum = 0;
    for (int at = 0; at < column.rows().length; at++) {
      sum += column.amounts()[at] * vector[column.rows()[at]];
    }
    return sum;
  }

  private void subtract(double[] from, double factor, double[] vector) {
    for (int j = 0; j < rows; j++) {
      from[j] -= factor * vector[j];
    }
  }

  private Column add(double cost, int[] covered, int[] amounts) {
    Column column = new Column(columns.size(), cost, covered, amounts);
    columns.add(column);
    return column;
  }
}
