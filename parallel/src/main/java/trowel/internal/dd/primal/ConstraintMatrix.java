package trowel.internal.dd.primal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.sparse.RowBuilder;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.util.Keys;
import trowel.internal.util.Select;

/**
 * The primal constraints of one subdomain, as the rows of a well-conditioned matrix C. A constraint
 * may nearly depend on the earlier ones, as when several small neighbours face one facet. It is
 * then replaced by its part orthogonal to them, and a {@link PrimalRelation} gives its value.
 */
public final class ConstraintMatrix {
  /** A constraint is kept if this share of it is new. Less would cost C its conditioning. */
  private static final double DISTINCT = 0.1;

  /** A constraint with less than this share new depends on the earlier ones, and gets no row. */
  private static final double ROUNDING = 1e-13;

  /**
   * If less than this share lies in the span of the earlier rows, Pythagoras gives the rest without
   * cancellation.
   */
  private static final double MOSTLY = 0.87;

  public final List<PrimalRelation> relations = new ArrayList<>();

  private final int size;
  private final List<Long> keys = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();

  /** With this factor L, the rows of L^-1 C are an orthonormal basis. */
  private final GramFactor gram = new GramFactor();

  /** The entries of a row that are not 0. */
  private record Row(int[] slots, double[] weights) {
    static Row of(double[] dense) {
      int[] slots = Select.where(dense.length, slot -> dense[slot] != 0);
      return new Row(slots, Select.at(dense, slots));
    }

    double dot(double[] x) {
      double sum = 0;
      for (int k = 0; k < slots.length; k++) {
        sum += weights[k] * x[slots[k]];
      }
      return sum;
    }

    void addTo(double factor, double[] x) {
      for (int k = 0; k < slots.length; k++) {
        x[slots[k]] += factor * weights[k];
      }
    }
  }

  public ConstraintMatrix(TraceLayout trace, int local, List<PrimalConstraint> constraints) {
    size = trace.free(local).length;
    for (PrimalConstraint constraint : constraints) {
      add(constraint, new Row(trace.slots(local, constraint.dofs()), constraint.weights()));
    }
  }

  public long[] keys() {
    return keys.stream().mapToLong(Long::longValue).toArray();
  }

  public SparseMatrix matrix() {
    RowBuilder matrix = new RowBuilder(rows.size(), size, size);
    for (Row row : rows) {
      for (int k = 0; k < row.slots.length; k++) {
        if (row.weights[k] != 0) {
          matrix.add(row.slots[k], row.weights[k]);
        }
      }
      matrix.endRow();
    }
    return matrix.build();
  }

  /**
   * Runs Gram-Schmidt, again where much has cancelled. Constraints that are orthogonal need none.
   */
  private void add(PrimalConstraint constraint, Row row) {
    double length = length(row.weights);
    if (!constraint.overlaps() && length > 0) {
      keep(constraint.key(), row, new double[0], length);
      return;
    }
    double[] rest = new double[size];
    row.addTo(1, rest);
    double[] along = inBasis(rest);
    double lost = length(along);
    if (lost < MOSTLY * length) {
      keep(constraint.key(), row, along, Math.sqrt((length - lost) * (length + lost)));
      return;
    }
    double[] known = new double[rows.size() + 1]; // row = rest + sum known[k] rows[k]
    subtract(along, rest, known);
    double restLength = length(rest);
    for (int pass = 1;
        pass < 3 && restLength < length / 2 && restLength > ROUNDING * length;
        pass++) {
      double[] more = inBasis(rest);
      Vectors.add(more, along);
      subtract(more, rest, known);
      restLength = length(rest);
    }
    if (restLength > DISTINCT * length) {
      keep(constraint.key(), row, along, restLength);
      return;
    }
    long key = Keys.of(constraint.key(), constraint.subdomain());
    if (restLength > ROUNDING * length) {
      known[rows.size()] = restLength / length;
      Vectors.scale(length / restLength, rest);
      keep(key, Row.of(rest), new double[0], length);
    }
    relate(key, constraint, known);
  }

  /** Returns the components of a vector in the orthonormal basis. */
  private double[] inBasis(double[] x) {
    double[] products = new double[rows.size()];
    for (int k = 0; k < products.length; k++) {
      products[k] = rows.get(k).dot(x);
    }
    gram.solve(products);
    return products;
  }

  /**
   * Moves some components in the orthonormal basis from a vector to its known factors of the rows.
   */
  private void subtract(double[] components, double[] rest, double[] known) {
    double[] factors = components.clone();
    gram.solveTransposed(factors);
    for (int k = 0; k < factors.length; k++) {
      if (factors[k] != 0) {
        rows.get(k).addTo(-factors[k], rest);
        known[k] += factors[k];
      }
    }
  }

  private void keep(long key, Row row, double[] along, double restLength) {
    keys.add(key);
    rows.add(row);
    gram.addRow(along, restLength);
  }

  private static double length(double[] x) {
    return Math.sqrt(Vectors.dot(x, x, 0, x.length));
  }

  private void relate(long key, PrimalConstraint defined, double[] known) {
    int[] terms = Select.where(rows.size(), k -> known[k] != 0);
    var unknowns =
        LongStream.concat(LongStream.of(defined.key()), LongStream.of(Select.at(keys(), terms)));
    var factors =
        DoubleStream.concat(DoubleStream.of(-1), DoubleStream.of(Select.at(known, terms)));
    relations.add(
        new PrimalRelation(
            key, defined.subdomain(), unknowns.toArray(), factors.toArray(), true, 0));
  }
}
