package trowel.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import trowel.internal.algebra.LocalSystem;
import trowel.internal.algebra.RightHandSide;
import trowel.internal.krylov.Vectors;
import trowel.internal.linalg.cholesky.SparseCholesky;
import trowel.internal.linalg.cholesky.SymbolicCholesky;
import trowel.internal.linalg.dense.DenseCholesky;
import trowel.internal.linalg.dense.LowerTriangle;
import trowel.internal.linalg.dense.PackedSymmetric;
import trowel.internal.linalg.dense.Workspace;
import trowel.internal.linalg.sparse.SparseMatrix;
import trowel.internal.linalg.sparse.SparsityPattern;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.util.Select;

/**
 * The whole problem as [A B'; B 0], factorized with the multipliers last. A = K + B' rho B is
 * regular even if parts float, and has the same solution. Copies of an unknown are merged.
 */
final class SaddlePointFactor {
  private final List<int[]> numbers = new ArrayList<>();
  private final int unknowns;
  private final int[] multipliers;
  private final double[] offsets;

  /** The fixed unknowns and the multipliers, which the sparse factor leaves out. */
  private final int[] known;

  private final SymmetricMatrix matrix;
  private final SparseCholesky factor;

  /** The factor of the Schur complement B A^-1 B'. */
  private final DenseCholesky multiplierFactor;

  private final List<LocalSystem> locals;

  /** Takes all subdomains, in their order. */
  SaddlePointFactor(int dimension, List<LocalSystem> locals, List<MortarRows> interfaces) {
    this.locals = locals;
    unknowns = number();
    int size = unknowns + interfaces.stream().mapToInt(MortarRows::count).sum();
    multipliers = IntStream.range(unknowns, size).toArray();
    SymmetricMatrix.Builder entries = new SymmetricMatrix.Builder(size);
    double[] positions = new double[dimension * size];
    for (LocalSystem local : locals) {
      add(local, entries);
      for (int dof = 0; dof < local.size(); dof++) {
        int number = numbers.get(local.subdomain())[dof];
        System.arraycopy(
            local.positions(), dimension * dof, positions, dimension * number, dimension);
      }
    }
    int next = unknowns;
    offsets = new double[multipliers.length];
    for (MortarRows rows : interfaces) {
      for (int row = 0; row < rows.count(); row++) {
        offsets[next - unknowns] = rows.periodic().offset(row);
        add(rows, row, next++, entries);
      }
    }
    matrix = entries.build();
    int[] fixed =
        locals.stream()
            .flatMapToInt(
                local -> IntStream.of(Select.at(numbers.get(local.subdomain()), local.fixed())))
            .toArray();
    known = IntStream.concat(IntStream.of(fixed), IntStream.of(multipliers)).toArray();
    Workspace work = new Workspace();
    SymbolicCholesky plan =
        SymbolicCholesky.analyze(matrix.pattern(), dimension, positions, multipliers, fixed);
    LowerTriangle schur = plan.condense(matrix.values(), new double[size], null, work);
    Vectors.scale(-1, schur.values());
    multiplierFactor = DenseCholesky.factorize(schur, PackedSymmetric.of(schur)).factor();
    factor = plan.factorize(matrix.values(), work);
  }

  /** Takes the data of all subdomains, and returns the values of their unknowns. */
  List<double[]> solve(RightHandSide data) {
    double[] x = new double[matrix.size()];
    double[] load = new double[x.length];
    if (data.withOffsets()) {
      System.arraycopy(offsets, 0, load, unknowns, offsets.length);
    }
    for (LocalSystem local : locals) {
      int[] number = numbers.get(local.subdomain());
      for (int dof = 0; dof < local.size(); dof++) {
        load[number[dof]] += data.loads().get(local.subdomain())[dof];
      }
      for (int k = 0; k < local.fixed().length; k++) {
        x[number[local.fixed()[k]]] = data.fixedValues().get(local.subdomain())[k];
      }
    }
    // Without multipliers the solution has a jump B u, and B A^-1 B' lambda = B u closes it.
    double[] lambda = Select.at(residual(load, withUnknowns(load, x)), multipliers);
    multiplierFactor.solve(lambda, 0);
    for (int m = 0; m < multipliers.length; m++) {
      x[multipliers[m]] = -lambda[m];
    }
    double[] solution = withUnknowns(load, x);
    return numbers.stream().map(number -> Select.at(solution, number)).toList();
  }

  /** Completes a vector that has the fixed values and the multipliers, and is 0 elsewhere. */
  private double[] withUnknowns(double[] load, double[] given) {
    double[] x = residual(load, given);
    factor.solve(x);
    for (int k : known) {
      x[k] = given[k];
    }
    return x;
  }

  private double[] residual(double[] load, double[] x) {
    double[] residual = new double[load.length];
    matrix.multiply(x, residual);
    Vectors.combine(1, load, -1, residual);
    return residual;
  }

  /** Numbers the unknowns, with one number for all copies, and returns their count. */
  private int number() {
    int count = 0;
    for (LocalSystem local : locals) {
      long[] original = new long[local.size()];
      Arrays.setAll(original, dof -> DofAddress.of(local.subdomain(), dof));
      local.shared().forEach(shared -> original[shared.dof()] = shared.copies()[0]);
      int[] number = new int[local.size()];
      numbers.add(number);
      for (int dof = 0; dof < number.length; dof++) {
        boolean first = original[dof] == DofAddress.of(local.subdomain(), dof);
        number[dof] = first ? count++ : numberOf(original[dof]);
      }
    }
    return count;
  }

  private int numberOf(long address) {
    return numbers.get(DofAddress.subdomain(address))[DofAddress.dof(address)];
  }

  private void add(LocalSystem local, SymmetricMatrix.Builder entries) {
    int[] number = numbers.get(local.subdomain());
    SparsityPattern pattern = local.matrix().pattern();
    for (int row = 0; row < local.size(); row++) {
      for (int k = pattern.start()[row]; k < pattern.start()[row + 1]; k++) {
        entries.add(number[row], number[pattern.columns()[k]], local.matrix().values()[k]);
      }
    }
  }

  /** Adds a row b of B, and its term rho b b' of A. */
  private void add(MortarRows rows, int row, int multiplier, SymmetricMatrix.Builder entries) {
    SparseMatrix b = rows.matrix();
    SortedMap<Integer, Double> merged = new TreeMap<>();
    double compliance = 0;
    for (int k = b.start()[row]; k < b.start()[row + 1]; k++) {
      long address = rows.columns()[b.index()[k]];
      double stiffness =
          locals.get(DofAddress.subdomain(address)).stiffness(DofAddress.dof(address));
      compliance += b.values()[k] * b.values()[k] / stiffness;
      merged.merge(numberOf(address), b.values()[k], Double::sum);
    }
    double rho = 1 / compliance;
    entries.add(multiplier, multiplier, 0);
    merged.forEach(
        (i, a) -> {
          entries.add(multiplier, i, a);
          merged.headMap(i + 1).forEach((j, c) -> entries.add(i, j, rho * a * c));
        });
  }
}
