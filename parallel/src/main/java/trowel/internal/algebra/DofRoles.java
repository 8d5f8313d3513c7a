package trowel.internal.algebra;

import java.util.ArrayList;
import java.util.List;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * The unknowns of a subdomain that are fixed, shared or on a mortar interface.
 *
 * @param fixed those with Dirichlet values, ascending
 * @param shared those of which other subdomains have copies, ascending
 * @param components for each shared unknown, a label of its corner, edge or face. The labels are
 *     less than the number of shared unknowns
 * @param onMortar those that mortar rows may read, ascending
 * @param jumps the number of the last unknowns that are no values, but jumps across interfaces with
 *     a conductance
 */
public record DofRoles(
    int[] fixed, List<SharedDof> shared, int[] components, int[] onMortar, int jumps) {
  public DofRoles(int[] fixed, List<SharedDof> shared, int[] components, int[] onMortar) {
    this(fixed, shared, components, onMortar, 0);
  }

  void encode(Encoder out) {
    out.putInt(shared.size());
    shared.forEach(s -> out.putInt(s.dof()).putLongs(s.copies()).putBoolean(s.onMortar()));
    out.putInts(fixed).putInts(components).putInts(onMortar).putInt(jumps);
  }

  static DofRoles decode(Decoder in) {
    List<SharedDof> shared = new ArrayList<>();
    for (int left = in.getInt(); left > 0; left--) {
      shared.add(new SharedDof(in.getInt(), in.getLongs(), in.getBoolean()));
    }
    return new DofRoles(in.getInts(), shared, in.getInts(), in.getInts(), in.getInt());
  }
}
