package trowel.internal.dd.scaling;

import java.util.List;
import trowel.internal.dd.layout.BlockExchange;
import trowel.internal.linalg.dense.DenseCholesky;
import trowel.internal.linalg.dense.DenseMatrix;
import trowel.internal.mortar.rows.MortarRows;
import trowel.internal.util.Select;

/**
 * Deluxe scaling weights the sides of an interface by their blocks of the Schur complements, so
 * that E closes a jump with the least energy that those blocks see. It is due to Dohrmann and
 * Widlund, "Some recent tools and a BDDC algorithm for 3D problems in H(curl)", 2013. {@link
 * ScalingSetup} decides where it is used.
 */
final class DeluxeScaling {
  private DeluxeScaling() {}

  /**
   * On an edge or a face of a cut, the copies u_i become sum D_i u_i, with D_i = (sum S_j)^-1 S_i.
   *
   * @param blocks each subdomain's S_i, on the unknowns of that edge or face
   */
  static ConformingScaling onCut(List<DenseMatrix> blocks) {
    DenseMatrix sum = blocks.stream().reduce(DenseMatrix::plus).orElseThrow();
    List<DenseMatrix> allButLast = blocks.subList(0, blocks.size() - 1);
    return new ConformingScaling(
        sum.rows(), allButLast.stream().map(s -> DenseCholesky.solve(sum, s)).toList());
  }

  /** The columns that a correction on a mortar interface changes. */
  static int[] changed(int[] role) {
    return Select.where(role.length, column -> role[column] >= 0 || MortarRows.isOwn(role[column]));
  }

  /**
   * On a mortar interface with the jump j = u_n - P u_m, the unknowns u_m move by T j and the
   * nonmortar ones by P T j - j. With G = [P; I], the energy of that is least for T = (G' S G)^-1
   * G' S [I; 0].
   *
   * @param moved the columns of u_m: the unknowns of the mortar side and of the rims that belong to
   *     this interface alone
   * @param shares each subdomain's block of S on the {@link #changed} columns
   */
  static MortarScaling onMortar(
      MortarRows rows, int[] moved, List<BlockExchange.Share<DenseMatrix>> shares) {
    int n = rows.count();
    int[] changed = changed(rows.role());
    int[] place = new int[changed.length];
    for (int k = 0, next = n; k < place.length; k++) {
      place[k] = rows.role()[changed[k]] >= 0 ? rows.role()[changed[k]] : next++;
    }
    DenseMatrix s = new DenseMatrix(n + moved.length, n + moved.length);
    shares.forEach(share -> s.addAt(Select.at(place, share.places()), share.block()));
    MortarJump jump = new MortarJump(rows);
    DenseMatrix p = jump.projection(moved);
    DenseMatrix gs = s.range(n, moved.length, 0, s.columns()); // G' S
    gs.addTransposeTimes(p, s.range(0, n, 0, s.columns()));
    DenseMatrix onJump = gs.range(0, moved.length, 0, n);
    DenseMatrix sum = onJump.times(p);
    sum.add(1, gs.range(0, moved.length, n, moved.length));
    return new MortarScaling(jump, moved, DenseCholesky.solve(sum, onJump));
  }
}
