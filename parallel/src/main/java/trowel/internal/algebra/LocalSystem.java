package trowel.internal.algebra;

import java.util.List;
import trowel.internal.linalg.sparse.SparsityPattern;
import trowel.internal.linalg.sparse.SymmetricMatrix;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * The Neumann matrix K of one subdomain, which is assembled from its own cells alone.
 *
 * @param name what messages call the subdomain
 * @param held whether K is regular once the fixed unknowns are taken out. If not, the subdomain
 *     floats
 * @param positions d coordinates for each unknown
 * @param layout the positions by which the factorization orders the unknowns. They are equal
 *     wherever the pattern is the same object
 */
public record LocalSystem(
    int subdomain,
    String name,
    SymmetricMatrix matrix,
    DofRoles roles,
    boolean held,
    double[] positions,
    double[] layout) {
  public int size() {
    return matrix.size();
  }

  /**
   * The number of the unknowns that are values. A constant function is 0 on the jumps that follow
   * them.
   */
  public int values() {
    return size() - roles.jumps();
  }

  public int[] fixed() {
    return roles.fixed();
  }

  public List<SharedDof> shared() {
    return roles.shared();
  }

  public int[] onMortar() {
    return roles.onMortar();
  }

  /** Returns the diagonal entry of K for an unknown. */
  public double stiffness(int dof) {
    return matrix.values()[matrix.pattern().start()[dof + 1] - 1];
  }

  /** Returns f - K u. The arrays may be longer than the number of unknowns. */
  public double[] residual(double[] load, double[] u) {
    double[] residual = new double[size()];
    matrix.multiply(u, residual);
    for (int i = 0; i < residual.length; i++) {
      residual[i] = load[i] - residual[i];
    }
    return residual;
  }

  /** Writes values, in the order of the fixed unknowns, into their places in u. */
  public double[] fix(double[] values, double[] u) {
    int[] fixed = fixed();
    for (int i = 0; i < fixed.length; i++) {
      u[fixed[i]] = values[i];
    }
    return u;
  }

  /** Writes 0 into the places of the fixed unknowns. */
  public double[] clearFixed(double[] u) {
    for (int dof : fixed()) {
      u[dof] = 0;
    }
    return u;
  }

  public void encode(Encoder out) {
    out.putInt(subdomain).putText(name);
    out.putInts(matrix.pattern().start())
        .putInts(matrix.pattern().columns())
        .putDoubles(matrix.values());
    roles.encode(out);
    out.putBoolean(held).putDoubles(positions).putDoubles(layout);
  }

  public static LocalSystem decode(Decoder in) {
    return new LocalSystem(
        in.getInt(),
        in.getText(),
        new SymmetricMatrix(new SparsityPattern(in.getInts(), in.getInts()), in.getDoubles()),
        DofRoles.decode(in),
        in.getBoolean(),
        in.getDoubles(),
        in.getDoubles());
  }
}
