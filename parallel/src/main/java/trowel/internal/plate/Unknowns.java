package trowel.internal.plate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import trowel.internal.algebra.Shared;
import trowel.internal.krylov.Vectors;
import trowel.internal.mortar.Address;
import trowel.internal.spectral.Corner;
import trowel.internal.spectral.Derivative;

/**
 * A tile's unknowns. The tiles at a vertex share u, u_x, u_y and u_xy there, each times that power
 * of the vertex's reach which makes it a deflection, and those at a singular point share its
 * coefficients. The other unknowns are the coefficients of the tile's own functions.
 */
final class Unknowns {
  private final Tile tile;
  private final List<Fan> fans;
  private final double[] scale;
  private final SortedMap<Integer, long[]> copies = new TreeMap<>();
  private final BitSet clamped = new BitSet();

  Unknowns(Plate plate, Tile tile) {
    this.tile = tile;
    fans = Corner.ALL.stream().map(corner -> plate.floor.fan(tile, corner)).toList();
    scale = new double[plate.size(tile)];
    Arrays.fill(scale, 1);
    Corner.ALL.forEach(this::addVertex);
    for (int dof = tile.rectangle().size(); dof < scale.length; dof++) {
      int m = dof - tile.rectangle().size();
      share(
          dof,
          plate.singularity(tile).orElseThrow().fan(),
          member -> member.tile().rectangle().size() + m);
    }
  }

  Fan fan(Corner corner) {
    return fans.get(corner.quadrant());
  }

  /** The coefficient of a function, for the value 1 of its unknown. */
  double scale(int dof) {
    return scale[dof];
  }

  double[] coefficients(double[] values) {
    double[] coefficients = values.clone();
    Vectors.scale(scale, coefficients);
    return coefficients;
  }

  /** Whether it is at a vertex on the boundary. */
  boolean isClamped(int dof) {
    return clamped.get(dof);
  }

  /** The addresses of all copies, ascending. */
  long[] copies(int dof) {
    return copies.getOrDefault(dof, new long[] {Address.of(tile.id(), dof)});
  }

  List<Shared> shared() {
    return copies.entrySet().stream().map(e -> new Shared(e.getKey(), e.getValue(), true)).toList();
  }

  private void addVertex(Corner corner) {
    Fan fan = fan(corner);
    for (Derivative d : Derivative.AT_CORNER) {
      int dof = tile.rectangle().dof(corner, d);
      scale[dof] = tile.rectangle().stretch(d) / Math.pow(fan.reach(), d.order());
      if (fan.closed()) {
        share(dof, fan, member -> member.tile().rectangle().dof(member.corner(), d));
      } else {
        clamped.set(dof);
      }
    }
  }

  private void share(int dof, Fan fan, ToIntFunction<Fan.Member> dofs) {
    copies.put(
        dof,
        fan.members().stream()
            .mapToLong(m -> Address.of(m.tile().id(), dofs.applyAsInt(m)))
            .sorted()
            .toArray());
  }
}
