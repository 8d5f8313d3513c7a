package trowel.internal.dd.schur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import trowel.internal.algebra.IndefiniteMatrix;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.dd.layout.TraceLayout;
import trowel.internal.dd.primal.ConstraintMatrix;
import trowel.internal.dd.primal.PrimalRelation;
import trowel.internal.dd.primal.PrimalSpace;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.cholesky.SparseCholesky;
import trowel.internal.linalg.cholesky.SymbolicCholesky;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.linalg.dense.LowerTriangle;
import trowel.internal.linalg.dense.NotPositiveDefiniteException;
import trowel.internal.linalg.dense.PackedSymmetric;
import trowel.internal.linalg.dense.Slabs;
import trowel.internal.linalg.dense.Workspace;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.util.Select;

/**
 * The system S u = g on the traces, which is left when the interiors I are eliminated, and which
 * all substructuring methods share. S is block diagonal. In each subdomain S = K_TT - K_TI K_II^-1
 * K_IT and g = f_T - K_TI K_II^-1 f_I.
 *
 * <p>For a single solve, the factors of the interiors are not kept. They would be two thirds of all
 * memory, and touching that for the first time takes long. Only those of the top separators stay.
 * The small patches between them are factorized again at the end.
 */
public final class SchurSystem {
  /**
   * For so many further right-hand sides the interiors are factorized anew, since keeping the
   * factors would triple the memory.
   */
  private static final int FEW = 2;

  private final TraceLayout trace;
  private final List<SymbolicCholesky> interiors;
  private final Workspace work = new Workspace();
  private final List<LocalSchur> subdomains = new ArrayList<>();

  /**
   * Each S is kept as it is until it is first needed, since deluxe scaling can then simply copy its
   * blocks.
   */
  private final List<PackedSymmetric> condensedMatrices = new ArrayList<>();

  private final List<SparseMatrix> firstConstraints = new ArrayList<>();

  /** The factors of the top separators, unless the whole factors are kept. */
  private final List<Slabs.@Nullable Slice> separators = new ArrayList<>();

  private final List<long[]> keys = new ArrayList<>();
  private final List<PrimalRelation> relations;
  private final List<SparseCholesky> kept = new ArrayList<>();

  /** The right-hand side that was condensed along with the matrices, and its g. */
  private final @Nullable RightHandSide expected;

  private final double[] condensed;
  private int unexpected;

  /** Without an expected right-hand side, the factors of the interiors are kept. */
  public SchurSystem(
      TraceLayout trace,
      InteriorOrderings orderings,
      PrimalSpace primal,
      @Nullable RightHandSide expected) {
    this.trace = trace;
    this.expected = expected;
    interiors = orderings.ofSubdomains();
    relations = new ArrayList<>(primal.relations());
    condensed = trace.vector();
    Slabs slabs =
        new Slabs(
            IntStream.range(0, count())
                .mapToLong(
                    i ->
                        PackedSymmetric.length(trace.free(i).length)
                            + (expected == null ? 0 : interiors.get(i).separatorEntries()))
                .sum());
    for (LocalSystem local : trace.system().locals()) {
      int i = keys.size();
      int[] free = trace.free(i);
      firstConstraints.add(register(i, primal));
      separators.add(expected == null ? null : slabs.take(interiors.get(i).separatorEntries()));
      double[] load = expected == null ? new double[local.size()] : homogeneousLoad(i, expected);
      try {
        LowerTriangle schur =
            interiors.get(i).condense(local.matrix().values(), load, separators.get(i), work);
        condensedMatrices.add(
            PackedSymmetric.of(schur, slabs.take(PackedSymmetric.length(free.length))));
        System.arraycopy(Select.at(load, free), 0, condensed, trace.offset(i), free.length);
      } catch (NotPositiveDefiniteException e) {
        throw IndefiniteMatrix.in("the matrix of " + local.name());
      }
    }
    if (expected == null) {
      keepFactors();
    }
  }

  /** Replaces the primal constraints by adaptive ones, without eliminating the interiors again. */
  public void constrain(PrimalSpace primal) {
    List<long[]> before = List.copyOf(keys);
    keys.clear();
    relations.clear();
    relations.addAll(primal.relations());
    for (int i = 0; i < count(); i++) {
      SparseMatrix constraints = register(i, primal);
      try {
        if (!Arrays.equals(keys(i), before.get(i))) {
          subdomains.set(i, ofSubdomain(i).with(constraints, diagonal(i), work));
        }
      } catch (NotPositiveDefiniteException e) {
        throw IndefiniteMatrix.in("the matrix of " + trace.system().locals().get(i).name());
      }
    }
    relations.replaceAll(relation -> relation.defines() ? relation.stiffened() : relation);
  }

  public TraceLayout trace() {
    return trace;
  }

  public int count() {
    return interiors.size();
  }

  /** The first call factorizes all Schur complements. */
  public LocalSchur ofSubdomain(int local) {
    for (int i = subdomains.size(); i < count(); i++) {
      try {
        subdomains.add(
            new LocalSchur(condensedMatrices.get(i), diagonal(i), firstConstraints.get(i), work));
      } catch (NotPositiveDefiniteException e) {
        throw IndefiniteMatrix.in("the matrix of " + trace.system().locals().get(i).name());
      }
    }
    condensedMatrices.clear();
    return subdomains.get(local);
  }

  /** Returns the keys of the coarse unknowns that a subdomain's constraints stand for. */
  public long[] keys(int local) {
    return keys.get(local);
  }

  public List<PrimalRelation> relations() {
    return relations;
  }

  /** Returns the diagonal block of a subdomain's S at some slots. */
  public DenseMatrix block(int local, int[] slots) {
    return subdomains.isEmpty()
        ? condensedMatrices.get(local).principalBlock(slots)
        : ofSubdomain(local).block(slots, work);
  }

  /** Returns that block, with those of the inverse and of the coarse functions. */
  public SchurBlocks blocks(int local, int[] slots) {
    return ofSubdomain(local).blocks(slots, keys(local), work);
  }

  /** Sets y = S x. */
  public void multiply(double[] x, double[] y) {
    for (int i = 0; i < count(); i++) {
      ofSubdomain(i).multiply(copyFree(i, x, y), trace.offset(i));
    }
  }

  /** Solves in each subdomain with all its primal constraints held at 0. The load may be u. */
  public void solveLocally(double[] load, double[] u) {
    for (int i = 0; i < count(); i++) {
      ofSubdomain(i).solve(copyFree(i, load, u), trace.offset(i));
    }
  }

  /** Copies the free unknowns from x to y, and sets the fixed ones to 0. */
  public void copyFree(double[] x, double[] y) {
    for (int i = 0; i < count(); i++) {
      copyFree(i, x, y);
    }
  }

  /** Copies a subdomain's free unknowns from x to y, sets its fixed ones to 0, and returns y. */
  private double[] copyFree(int local, double[] x, double[] y) {
    int offset = trace.offset(local);
    System.arraycopy(x, offset, y, offset, ofSubdomain(local).size());
    Arrays.fill(y, offset + ofSubdomain(local).size(), trace.offset(local + 1), 0);
    return y;
  }

  /** Returns g less S times the lifting, which is the load for the correction to the lifting. */
  public double[] load(RightHandSide data, double[] lifting) {
    double[] g = trace.vector();
    multiply(lifting, g);
    Vectors.combine(1, data.equals(expected) ? condensed : condense(data), -1, g);
    return g;
  }

  /** Returns the solution in each subdomain, given its trace. */
  public List<double[]> expand(RightHandSide data, double[] u) {
    List<double[]> solutions = new ArrayList<>();
    for (int i = 0; i < count(); i++) {
      LocalSystem local = trace.system().locals().get(i);
      double[] x = new double[local.size()];
      trace.extend(i, u, x);
      x = local.residual(data.loads().get(i), local.fix(data.fixedValues().get(i), x));
      solveInterior(i, x);
      trace.extend(i, u, x);
      solutions.add(local.fix(data.fixedValues().get(i), x));
    }
    return solutions;
  }

  /** Notes the keys and the relations of the next subdomain's constraints, and returns C. */
  private SparseMatrix register(int local, PrimalSpace primal) {
    ConstraintMatrix constraints =
        new ConstraintMatrix(trace, local, primal.constraints().get(local));
    keys.add(constraints.keys());
    relations.addAll(constraints.relations);
    return constraints.matrix();
  }

  private double[] diagonal(int local) {
    return Arrays.copyOfRange(trace.stiffness(), trace.offset(local), trace.offset(local + 1));
  }

  private void keepFactors() {
    for (int i = kept.size(); i < count(); i++) {
      kept.add(
          interiors
              .get(i)
              .factorize(trace.system().locals().get(i).matrix().values(), work)
              .copy());
      separators.set(i, null);
    }
  }

  /** Returns g for loads with all fixed values 0. From then on the interiors' factors are kept. */
  public double[] condense(double[][] loads, double[][] scratch) {
    return condense(loads, scratch, true);
  }

  private double[] condense(double[][] loads, double[][] scratch, boolean keep) {
    if (keep) {
      keepFactors();
    }
    double[] g = trace.vector();
    for (int i = 0; i < count(); i++) {
      LocalSystem local = trace.system().locals().get(i);

      double[] x = Arrays.copyOf(loads[i], local.size());
      solveInterior(i, x);
      trace.extend(i, g, x); // g is still 0 here, so x has no trace
      local.matrix().multiply(local.clearFixed(x), scratch[i]);
      int at = trace.offset(i);
      for (int dof : trace.free(i)) {
        g[at++] = loads[i][dof] - scratch[i][dof];
      }
    }
    return g;
  }

  /** Writes the solution for such loads to the values, given its trace u. */
  public void expand(double[] u, double[][] loads, double[][] values) {
    for (int i = 0; i < count(); i++) {
      LocalSystem local = trace.system().locals().get(i);
      double[] x = new double[local.size()];
      trace.extend(i, u, x);
      local.matrix().multiply(x, values[i]);
      for (int dof = 0; dof < x.length; dof++) {
        values[i][dof] = loads[i][dof] - values[i][dof];
      }
      kept.get(i).solve(values[i]);
      trace.extend(i, u, values[i]);
      local.clearFixed(values[i]);
    }
  }

  private void solveInterior(int local, double[] x) {
    Slabs.Slice top = separators.get(local);
    if (top == null) {
      kept.get(local).solve(x);
    } else {
      interiors
          .get(local)
          .solve(trace.system().locals().get(local).matrix().values(), top, x, work);
    }
  }

  private double[] condense(RightHandSide data) {
    List<LocalSystem> locals = trace.system().locals();
    double[][] scratch = new double[count()][];
    Arrays.fill(scratch, new double[locals.stream().mapToInt(LocalSystem::size).max().orElse(0)]);
    double[][] loads = new double[count()][];
    Arrays.setAll(loads, i -> homogeneousLoad(i, data));
    return condense(loads, scratch, ++unexpected > FEW);
  }

  /** Returns f - K u, where u has the fixed values and is 0 elsewhere. */
  private double[] homogeneousLoad(int i, RightHandSide data) {
    LocalSystem local = trace.system().locals().get(i);
    double[] load = data.loads().get(i);
    return local.fixed().length == 0
        ? load.clone()
        : local.residual(load, local.fix(data.fixedValues().get(i), new double[local.size()]));
  }
}
