package trowel.internal.substructuring;

import trowel.internal.linalg.CholeskyPlan;
import trowel.internal.linalg.NotPositiveDefiniteException;
import trowel.internal.linalg.Pattern;
import trowel.internal.linalg.SparseCholesky;
import trowel.internal.linalg.Workspace;
import java.nio.IntBuffer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import trowel.internal.algebra.LocalSystem;
import java.util.Map;
import trowel.internal.continuity.Trace;
import trowel.internal.krylov.Vectors;

/**
 * This rank's subdomains with their interiors eliminated: the layer that all three methods share.
 * What is left is S u = g on the traces, with S block diagonal.
 */
final class Substructures {
  /** Subdomains that agree in these share their symbolic analysis. */
  private record Structure(Pattern pattern, IntBuffer boundary, IntBuffer fixed) {}

  private final Trace trace;
  private final List<SparseCholesky> interiors = new ArrayList<>();
  private final List<LocalSchur> schurs = new ArrayList<>();
  private final List<long[]> names = new ArrayList<>();
  private final List<Relation> relations;

  Substructures(Trace trace, PrimalSpace primal) {
    this.trace = trace;
    relations = new ArrayList<>(primal.relations());
    Map<Structure, CholeskyPlan> plans = new HashMap<>();
    Workspace work = new Workspace();
    for (LocalSystem local : trace.system().locals()) {
      int i = schurs.size();
      int[] free = trace.free(i);
      Pattern pattern = local.matrix().pattern();
      CholeskyPlan plan =
          plans.computeIfAbsent(
              new Structure(pattern, IntBuffer.wrap(free), IntBuffer.wrap(local.fixed())),
              unused ->
                  CholeskyPlan.analyze(
                      pattern, trace.system().dimension(), local.layout(), free, local.fixed()));
      Constraints constraints = new Constraints(trace, i, primal.functionals().get(i));
      names.add(constraints.names());
      relations.addAll(constraints.relations);
      try {
        interiors.add(plan.factorize(local.matrix().values(), work));
        schurs.add(new LocalSchur(work.schur(), diagonal(local, free), constraints.matrix()));
      } catch (NotPositiveDefiniteException e) {
        throw Indefinite.in("the matrix of " + local.name());
      }
    }
  }

  Trace trace() {
    return trace;
  }

  int count() {
    return schurs.size();
  }

  LocalSchur schur(int local) {
    return schurs.get(local);
  }

  /** The coarse unknowns that a subdomain's constraints stand for. */
  long[] names(int local) {
    return names.get(local);
  }

  List<Relation> relations() {
    return relations;
  }

  /** Sets y = S x. */
  void multiply(double[] x, double[] y) {
    for (int i = 0; i < count(); i++) {
      schur(i).multiply(copyFree(i, x, y), trace.offset(i));
    }
  }

  /** Copies a subdomain's free unknowns from x to y, sets its fixed ones to 0, and returns y. */
  double[] copyFree(int local, double[] x, double[] y) {
    int offset = trace.offset(local);
    System.arraycopy(x, offset, y, offset, schur(local).size());
    Arrays.fill(y, offset + schur(local).size(), trace.offset(local + 1), 0);
    return y;
  }

  /**
   * The first half of a solve: for each subdomain a vector that holds g on its trace, where the
   * solution is the lifting plus the one of S u = g.
   */
  List<double[]> condense(double[] lifting) {
    List<double[]> vectors = new ArrayList<>();
    for (int i = 0; i < count(); i++) {
      LocalSystem local = trace.system().locals().get(i);
      double[] x = isZero(local, i, lifting) ? local.load().clone() : local.residual(lift(i, lifting));
      interiors.get(i).forward(x);
      vectors.add(x);
    }
    return vectors;
  }

  /** The second half: turns those vectors into the solution whose trace is the lifting plus u. */
  void expand(List<double[]> vectors, double[] lifting, double[] u) {
    double[] total = u.clone();
    Vectors.combine(1, lifting, 1, total);
    for (int i = 0; i < count(); i++) {
      double[] x = vectors.get(i);
      trace.extend(i, u, x);
      interiors.get(i).backward(x);
      trace.extend(i, total, x);
      trace.system().locals().get(i).fix(x);
    }
  }

  private double[] lift(int local, double[] lifting) {
    LocalSystem system = trace.system().locals().get(local);
    double[] values = new double[system.size()];
    trace.extend(local, lifting, values);
    return system.fix(values);
  }

  private boolean isZero(LocalSystem system, int local, double[] lifting) {
    return Arrays.stream(system.fixedValues()).allMatch(value -> value == 0)
        && Arrays.stream(lifting, trace.offset(local), trace.offset(local + 1))
            .allMatch(value -> value == 0);
  }

  private static double[] diagonal(LocalSystem local, int[] dofs) {
    double[] diagonal = new double[dofs.length];
    for (int k = 0; k < dofs.length; k++) {
      diagonal[k] = local.stiffness(dofs[k]);
    }
    return diagonal;
  }
}
