package trowel.internal.discretization;

import java.util.Arrays;
import java.util.List;
import trowel.internal.algebra.SharedDof;
import trowel.internal.fem.space.FunctionSpace;
import trowel.internal.mortar.rows.DofAddress;
import trowel.internal.util.Buckets;
import trowel.internal.util.DisjointSets;
import trowel.internal.util.Keys;
import trowel.internal.util.LongIndex;

/** Groups the shared unknowns of a subdomain into corners, edges and faces. */
final class SharedDofComponents {
  private SharedDofComponents() {}

  /**
   * Labels each connected set of unknowns that the same subdomains share. Unknowns on a mortar
   * interface form sets of their own: where a cut between vertex unknowns meets an interface, it
   * has an edge in 3D and a corner in 2D.
   */
  static int[] of(FunctionSpace space, List<SharedDof> shared) {
    if (shared.isEmpty()) {
      return new int[0];
    }
    int[] member = new int[space.size()];
    Arrays.fill(member, -1);
    int[] kind = new int[shared.size()];
    LongIndex kinds = new LongIndex(32);
    for (int k = 0; k < kind.length; k++) {
      member[shared.get(k).dof()] = k;
      kind[k] = kinds.add(kind(shared.get(k)));
    }
    DisjointSets sets = new DisjointSets(shared.size());
    Buckets near = space.neighbourhoods();
    boolean plane = space.mesh().dimension() == 2;
    for (int set = 0; set < near.count(); set++) {
      for (int i = near.start()[set] + 1; i < near.start()[set + 1]; i++) {
        int a = member[near.items()[i]];
        if (a < 0 || (plane && shared.get(a).onMortar())) {
          continue;
        }
        for (int j = near.start()[set]; j < i; j++) {
          int b = member[near.items()[j]];
          if (b >= 0 && kind[a] == kind[b]) {
            sets.join(a, b);
          }
        }
      }
    }
    int[] label = new int[shared.size()];
    Arrays.setAll(label, sets::find);
    return label;
  }

  /** A hash of the subdomains that share an unknown, and of whether it is on a mortar. */
  private static long kind(SharedDof unknown) {
    long kind = unknown.onMortar() ? 1 : 2;
    for (long copy : unknown.copies()) {
      kind = Keys.of(kind, DofAddress.subdomain(copy));
    }
    return kind;
  }
}
