package trowel.internal.flow;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import trowel.internal.assembly.BareFacets;
import trowel.internal.assembly.Coverage;
import trowel.internal.comm.Mail;
import trowel.internal.decomposition.Discretization;
import trowel.internal.decomposition.Partition;
import trowel.internal.decomposition.Subdomain;
import trowel.internal.mesh.Mesh;
import trowel.internal.mesh.Zones;
import trowel.internal.util.Complex;
import trowel.internal.util.Decoder;
import trowel.internal.util.Encoder;

/**
 * A facet of the boundary, from vertex a of a subdomain to vertex b, with the gas on its left.
 *
 * @param entry the boundary entry that took it, or -1
 */
record Edge(int subdomain, int a, int b, Complex from, Complex to, int entry) {
  /** Those of all ranks, in the order of their subdomains. Collective. */
  static List<Edge> all(Discretization problem) {
    Partition partition = problem.partition();
    BareFacets bare = new BareFacets(2, 1);
    List<Edge> mine = new ArrayList<>();
    for (Subdomain subdomain : partition.subdomains()) {
      Mesh mesh = subdomain.mesh();
      Coverage coverage = problem.coverage().get(partition.localIndex(subdomain.id()));
      Zones zones = partition.parts().get(subdomain.part()).zones();
      for (BareFacets.Facet facet : bare.of(mesh, zones, subdomain.materials(), coverage)) {
        int[] ends = mesh.facet(facet.index());
        if (coverage.fraction(facet.index()) < 0.5) {
          mine.add(
              new Edge(
                  subdomain.id(),
                  ends[0],
                  ends[1],
                  Complex.at(mesh.coordinates(), ends[0]),
                  Complex.at(mesh.coordinates(), ends[1]),
                  facet.entry()));
        }
      }
    }
    List<Edge> all = new Mail<>(partition.comm(), Edge::encode, Edge::decode).toAll(mine);
    all.sort(Comparator.comparingInt(Edge::subdomain));
    return all;
  }

  Complex vector() {
    return to.minus(from);
  }

  double length() {
    return from.distance(to);
  }

  Complex middle() {
    return from.towards(to, 0.5);
  }

  private void encode(Encoder out) {
    out.putInt(subdomain).putInt(a).putInt(b);
    out.putDouble(from.x()).putDouble(from.y()).putDouble(to.x()).putDouble(to.y()).putInt(entry);
  }

  private static Edge decode(Decoder in) {
    return new Edge(
        in.getInt(),
        in.getInt(),
        in.getInt(),
        new Complex(in.getDouble(), in.getDouble()),
        new Complex(in.getDouble(), in.getDouble()),
        in.getInt());
  }
}
