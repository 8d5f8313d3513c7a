package trowel.internal.multigrid.level;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.MortarSystem;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.comm.ExactSums;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.dd.scaling.AveragingOperator;
import trowel.internal.krylov.InnerProduct;
import trowel.internal.krylov.Operator;
import trowel.internal.krylov.Vectors;

/**
 * The problem on one mesh. A whole vector has an array for each of a rank's subdomains, which may
 * be longer than the number of its unknowns. Values are continuous, and 0 at fixed unknowns. A load
 * is the sum over its copies. The Krylov methods see the same vectors as one flat array. Every
 * method is collective.
 */
public final class MultigridLevel implements InnerProduct {
  /** A linear map y = A x of whole vectors, which may overwrite x. */
  public interface Mapping {
    void apply(double[][] x, double[][] y);
  }

  public final TraceLayout trace;
  public final AveragingOperator averaging;
  public final List<LocalSystem> locals;
  private final int[] offset;
  private final double[] onTrace;
  private double @Nullable [][][] scratch;

  MultigridLevel(AveragingOperator averaging) {
    this.averaging = averaging;
    trace = averaging.trace();
    locals = trace.system().locals();
    offset = new int[locals.size() + 1];
    for (int i = 0; i < locals.size(); i++) {
      offset[i + 1] = offset[i] + locals.get(i).size();
    }
    onTrace = trace.vector();
  }

  public static MultigridLevel of(MortarSystem system) {
    return new MultigridLevel(AveragingOperator.nonmortar(system));
  }

  /** Returns this level without its mortar condition: parts are joined across their cuts only. */
  public MultigridLevel unjoined() {
    return new MultigridLevel(averaging.onCuts());
  }

  public double[][] vector() {
    return locals.stream().map(local -> new double[local.size()]).toArray(double[][]::new);
  }

  public int size() {
    return offset[locals.size()];
  }

  /** u = E u, after the fixed values are set to 0. */
  public void constrain(double[][] u) {
    clearFixed(u);
    gather(u, onTrace);
    averaging.apply(onTrace);
    scatter(onTrace, u);
  }

  /** r = E' r, after which the reactions at the fixed unknowns are set to 0. */
  public void condense(double[][] r) {
    gather(r, onTrace);
    averaging.applyTransposed(onTrace);
    scatter(onTrace, r);
    clearFixed(r);
  }

  /** y = E' K u. */
  public void multiply(double[][] u, double[][] y) {
    for (int i = 0; i < u.length; i++) {
      locals.get(i).matrix().multiply(u[i], y[i]);
    }
    condense(y);
  }

  /** Returns a continuous function with the Dirichlet values, near some values or else near 0. */
  public double[][] lifting(RightHandSide data, @Nullable List<double[]> values) {
    double[][] u =
        values == null ? vector() : values.stream().map(double[]::clone).toArray(double[][]::new);
    for (int i = 0; i < u.length; i++) {
      locals.get(i).fix(data.fixedValues().get(i), u[i]);
    }
    gather(u, onTrace);
    averaging.apply(data, onTrace);
    scatter(onTrace, u);
    return u;
  }

  /** Returns E' (f - K u). */
  public double[][] residual(RightHandSide data, double[][] u) {
    double[][] r = new double[u.length][];
    for (int i = 0; i < u.length; i++) {
      double[] f = data.loads().get(i);
      r[i] = Vectors.isZero(u[i], 0, u[i].length) ? f.clone() : locals.get(i).residual(f, u[i]);
    }
    condense(r);
    return r;
  }

  public void gather(double[][] x, double[] to) {
    for (int i = 0; i < x.length; i++) {
      trace.restrict(i, x[i], to);
    }
  }

  public void scatter(double[] from, double[][] x) {
    for (int i = 0; i < x.length; i++) {
      trace.extend(i, from, x[i]);
    }
  }

  public void copy(double[][] from, double[][] to) {
    for (int i = 0; i < from.length; i++) {
      System.arraycopy(from[i], 0, to[i], 0, locals.get(i).size());
    }
  }

  public void clearFixed(double[][] x) {
    for (int i = 0; i < x.length; i++) {
      locals.get(i).clearFixed(x[i]);
    }
  }

  public double[] flat(double[][] x) {
    double[] flat = new double[size()];
    flatten(x, flat);
    return flat;
  }

  /** Copies a whole vector to the start of a flat array. */
  public void flatten(double[][] x, double[] flat) {
    for (int i = 0; i < x.length; i++) {
      System.arraycopy(x[i], 0, flat, offset[i], offset[i + 1] - offset[i]);
    }
  }

  public void unflatten(double[] flat, double[][] x) {
    for (int i = 0; i < x.length; i++) {
      System.arraycopy(flat, offset[i], x[i], 0, offset[i + 1] - offset[i]);
    }
  }

  /** Adapts a map to flat arrays. All such operators of a level share two work vectors. */
  public Operator onFlat(Mapping map) {
    double[][][] both = scratch == null ? new double[][][] {vector(), vector()} : scratch;
    scratch = both;
    return (x, y) -> {
      unflatten(x, both[0]);
      map.apply(both[0], both[1]);
      flatten(both[1], y);
    };
  }

  @Override
  public double dot(double[] x, double[] y) {
    ExactSums sum = new ExactSums(1);
    for (int i = 0; i < locals.size(); i++) {
      sum.add(0, Vectors.dot(x, y, offset[i], offset[i + 1]));
    }
    return sum.totals(trace.system().comm())[0];
  }

  public static void clear(double[][] x) {
    for (double[] own : x) {
      Arrays.fill(own, 0);
    }
  }

  public static void add(double[][] x, double[][] y) {
    for (int i = 0; i < x.length; i++) {
      Vectors.add(x[i], y[i]);
    }
  }
}
