package trowel.internal.mesh.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import trowel.internal.mesh.topology.AncestorFacets;
import trowel.internal.mesh.topology.CellConnectivity;
import trowel.internal.mesh.topology.CurvedNodes;
import trowel.internal.mesh.topology.Mesh;
import trowel.internal.mesh.topology.MeshBoundary;
import trowel.internal.util.Doubles;
import trowel.internal.util.Ints;
import trowel.internal.util.LongIndex;

/**
 * Joins pieces of one body into one mesh. Their vertices are identified by their keys, and the cuts
 * between them vanish.
 */
public final class MeshUnion {
  private final List<Mesh> pieces;
  private final int d;

  // The boundary so far.
  private final Ints boundaryCell = new Ints();
  private final Ints boundarySide = new Ints();
  private final Ints boundaryZone = new Ints();
  private final List<int[]> keptFacets = new ArrayList<>();

  private MeshUnion(List<Mesh> pieces) {
    this.pieces = pieces;
    d = pieces.get(0).dimension();
  }

  public static Mesh of(List<Mesh> pieces) {
    return pieces.size() == 1 ? pieces.get(0) : new MeshUnion(pieces).mesh();
  }

  private Mesh mesh() {
    int[] zone = Ints.concatenate(pieces.stream().map(Mesh::zone).toList());
    int[] vertices =
        Ints.concatenate(pieces.stream().map(piece -> piece.cells().vertices()).toList());
    int[] start = new int[zone.length + 1];
    int most = pieces.stream().mapToInt(Mesh::vertexCount).sum();
    LongIndex index = new LongIndex(most);
    double[] coordinates = new double[d * most];
    long[] keys = new long[most];
    int before = 0;
    for (Mesh piece : pieces) {
      int[] number = new int[piece.vertexCount()];
      for (int v = 0; v < number.length; v++) {
        number[v] = index.add(piece.keys()[v]);
        keys[number[v]] = piece.keys()[v];
        System.arraycopy(piece.coordinates(), d * v, coordinates, d * number[v], d);
      }
      int[] own = piece.cells().start();
      int first = start[before];
      for (int cell = 1; cell < own.length; cell++) {
        start[++before] = first + own[cell];
      }
      for (int k = first, end = start[before]; k < end; k++) {
        vertices[k] = number[vertices[k]];
      }
    }
    int count = index.size();
    return new Mesh(
        new CellConnectivity(d, count, start, vertices),
        Arrays.copyOf(coordinates, d * count),
        Arrays.copyOf(keys, count),
        zone,
        boundary(),
        CurvedNodes.union(pieces.stream().map(Mesh::curvedNodes).toList()));
  }

  private MeshBoundary boundary() {
    LongIndex inner = innerCuts();
    int before = 0;
    for (Mesh piece : pieces) {
      MeshBoundary own = piece.boundary();
      Ints kept = new Ints();
      for (int facet = 0; facet < own.count(); facet++) {
        if (own.zone()[facet] != MeshBoundary.CUT || inner.find(piece.facetKey(facet)) < 0) {
          kept.add(facet);
          boundaryCell.add(before + own.cell()[facet]);
          boundarySide.add(own.side()[facet]);
          boundaryZone.add(own.zone()[facet]);
        }
      }
      keptFacets.add(kept.toArray());
      before += piece.cells().count();
    }
    return new MeshBoundary(
        boundaryCell.toArray(), boundarySide.toArray(), boundaryZone.toArray(), ancestors());
  }

  /** The keys of the facets that two pieces have. */
  private LongIndex innerCuts() {
    LongIndex met =
        new LongIndex(pieces.stream().mapToInt(piece -> piece.boundary().count()).sum());
    LongIndex inner = new LongIndex(64);
    for (Mesh piece : pieces) {
      int[] zone = piece.boundary().zone();
      for (int facet = 0; facet < zone.length; facet++) {
        if (zone[facet] == MeshBoundary.CUT && met.size() != met.add(piece.facetKey(facet))) {
          inner.add(piece.facetKey(facet));
        }
      }
    }
    return inner;
  }

  /** Two pieces may have children of one ancestor, which is then listed once. */
  private AncestorFacets ancestors() {
    if (pieces.stream().allMatch(piece -> piece.boundary().ancestors().isEmpty())) {
      return AncestorFacets.NONE;
    }
    LongIndex index = new LongIndex(64);
    Ints ofFacet = new Ints();
    Ints start = new Ints(new int[1], 16);
    LongStream.Builder keys = LongStream.builder();
    Doubles xyz = new Doubles();
    for (int p = 0; p < pieces.size(); p++) {
      AncestorFacets own = AncestorFacets.of(pieces.get(p));
      int[] number = new int[own.start().length - 1];
      Arrays.fill(number, -1);
      for (int facet : keptFacets.get(p)) {
        int a = own.ofFacet()[facet];
        if (a >= 0 && number[a] < 0) {
          int first = own.start()[a];
          int end = own.start()[a + 1];
          long key = 0;
          for (int corner = first; corner < end; corner++) {
            key += own.keys()[corner];
          }
          number[a] = index.add(key);
          if (index.size() == start.size()) {
            for (int corner = first; corner < end; corner++) {
              keys.add(own.keys()[corner]);
            }
            for (int k = 3 * first; k < 3 * end; k++) {
              xyz.add(own.xyz()[k]);
            }
            start.add(xyz.size() / 3);
          }
        }
        ofFacet.add(a < 0 ? -1 : number[a]);
      }
    }
    return new AncestorFacets(
        ofFacet.toArray(), start.toArray(), keys.build().toArray(), xyz.toArray());
  }
}
