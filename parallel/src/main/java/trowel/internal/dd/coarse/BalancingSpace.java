package trowel.internal.dd.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import trowel.internal.comm.ExactSums;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.dd.scaling.AveragingOperator;
import trowel.internal.dd.schur.LocalSchur;
import trowel.internal.dd.schur.SchurSystem;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.mortar.rows.DofAddress;

/**
 * The coarse space Z = E Phi of balancing Neumann-Neumann. Each subdomain has a column, for which
 * Phi is its trace of mean 1 and least energy: a constant if it floats. A subdomain with several
 * constraints has a column for each.
 */
public final class BalancingSpace {
  /**
   * Columns may depend on each other or vanish. Shifts of the diagonal by these fractions of itself
   * and of the stiffness of Phi keep the coarse matrix regular, and change no solution.
   */
  private static final double DEPENDENT = 1e-13;

  private static final double VANISHING = 1e-17;

  private final TraceLayout trace;
  private final List<DenseMatrix> basis = new ArrayList<>();
  private final List<DenseMatrix> forces = new ArrayList<>();
  private final CoarseProblem coarse;

  /** Collective. */
  public BalancingSpace(SchurSystem schur, AveragingOperator averaging) {
    trace = schur.trace();
    List<SortedMap<Long, double[]>> columns = probe(schur, averaging);
    List<CoarseElement> elements = new ArrayList<>();
    for (int i = 0; i < schur.count(); i++) {
      elements.add(add(subdomain(i), schur.ofSubdomain(i), columns.get(i)));
    }
    coarse = new GatheredCoarseProblem(trace.system(), elements, List.of());
  }

  public int size() {
    return coarse.size();
  }

  /** Returns (Z' S Z)^-1 Z' r. */
  public double[] solve(double[] r) {
    return solve(basis, r);
  }

  /** Returns (Z' S Z)^-1 Z' S u. */
  public double[] project(double[] u) {
    return solve(forces, u);
  }

  /** Adds Z alpha to u. */
  public void addTrace(double[] alpha, double[] u) {
    add(basis, 1, alpha, u);
  }

  /** Subtracts S Z alpha from r. */
  public void subtractForce(double[] alpha, double[] r) {
    add(forces, -1, alpha, r);
  }

  private double[] solve(List<DenseMatrix> test, double[] x) {
    double[] alpha = coarse.vector();
    for (int i = 0; i < test.size(); i++) {
      test.get(i).multiplyTransposed(1, x, trace.offset(i), 0, alpha, coarse.offset(i));
    }
    coarse.solve(alpha);
    return alpha;
  }

  private void add(List<DenseMatrix> blocks, double scale, double[] alpha, double[] x) {
    for (int i = 0; i < blocks.size(); i++) {
      blocks.get(i).multiply(scale, alpha, coarse.offset(i), 1, x, trace.offset(i));
    }
  }

  private CoarseElement add(int subdomain, LocalSchur schur, SortedMap<Long, double[]> columns) {
    int n = schur.size();
    int m = columns.size();
    DenseMatrix z =
        new DenseMatrix(
            n, m, columns.values().stream().flatMapToDouble(DoubleStream::of).toArray());
    DenseMatrix force = schur.times(z);
    basis.add(z);
    forces.add(force);
    long[] keys = columns.keySet().stream().mapToLong(Long::longValue).toArray();
    DenseMatrix matrix = z.transposeTimes(force);
    for (int k = 0; k < m; k++) {
      double own =
          DofAddress.subdomain(keys[k]) == subdomain
              ? VANISHING * schur.stiffness()[DofAddress.dof(keys[k])]
              : 0;
      matrix.add(k, k, DEPENDENT * Math.abs(matrix.get(k, k)) + own);
    }
    return new CoarseElement(subdomain, keys, matrix, new double[m]);
  }

  /**
   * Returns the columns of Z on each subdomain, by the address of their constraint. One application
   * of E serves all subdomains of a colour.
   */
  private List<SortedMap<Long, double[]>> probe(SchurSystem schur, AveragingOperator averaging) {
    SubdomainColouring colouring = SubdomainColouring.of(averaging);
    int own = IntStream.range(0, schur.count()).map(i -> schur.keys(i).length).max().orElse(0);
    int most = (int) ExactSums.max(own, trace.system().comm());
    List<SortedMap<Long, double[]>> columns = new ArrayList<>();
    trace.system().locals().forEach(unused -> columns.add(new TreeMap<>()));
    for (int c = colouring.count() - 1; c >= 0; c--) {
      for (int k = 0; k < most; k++) {
        double[] x = trace.vector();
        for (int i = 0; i < schur.count(); i++) {
          if (colouring.colour()[subdomain(i)] == c && k < schur.keys(i).length) {
            double[] phi = schur.ofSubdomain(i).coarseBasis().traces().column(k);
            System.arraycopy(phi, 0, x, trace.offset(i), phi.length);
          }
        }
        averaging.apply(x);
        for (int i = 0; i < schur.count(); i++) {
          for (int source : colouring.sources()[subdomain(i)]) {
            if (colouring.colour()[source] == c) {
              double[] column =
                  Arrays.copyOfRange(x, trace.offset(i), trace.offset(i) + trace.free(i).length);
              if ((source == subdomain(i) && k < schur.keys(i).length)
                  || !Vectors.isZero(column, 0, column.length)) {
                columns.get(i).put(DofAddress.of(source, k), column);
              }
            }
          }
        }
      }
    }
    return columns;
  }

  private int subdomain(int local) {
    return trace.system().locals().get(local).subdomain();
  }
}
