package trowel.internal.mesh;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import trowel.internal.mesh.Partition.Members;

/** Cuts a mesh: into regions of one material, these by bisection, and then it mends the cuts. */
final class MeshCutter {
  /** A piece of fewer cells than this cannot be compact and balanced: the mesh is refined first. */
  private static final int FEWEST_CELLS = 48;

  private final Mesh mesh;
  private final int d;
  private final int most;
  private final Neighbours neighbours;
  private final double[] centres;

  private MeshCutter(Mesh mesh, int most) {
    this.mesh = mesh;
    this.most = most;
    d = mesh.dimension();
    neighbours = new Neighbours(mesh.cells());
    centres = new double[d * mesh.cells().count()];
    for (int cell = 0; cell < mesh.cells().count(); cell++) {
      findCentre(cell);
    }
  }

  static List<Piece> cut(Mesh mesh, int refine, int maxCells, Function<Mesh, int[]> materials) {
    int shift = mesh.dimension() * refine;
    int most = shift < Integer.SIZE ? maxCells >> shift : 0;
    if (mesh.cells().count() <= most) {
      return List.of(new MeshPiece(mesh, refine));
    }
    if (most < FEWEST_CELLS && refine > 0) {
      return cut(mesh.refined(1), refine - 1, maxCells, materials);
    }
    MeshCutter cutter = new MeshCutter(mesh, most);
    Partition regions = Regions.of(cutter.neighbours, materials.apply(mesh), most, 1L << shift);
    Partition sets = cutter.mended(cutter.bisected(regions), regions);
    List<Mesh> meshes = sets.meshes(mesh, cutter.neighbours);
    return Arrays.stream(cutter.order(meshes))
        .<Piece>mapToObj(set -> new MeshPiece(meshes.get(set), refine))
        .toList();
  }

  /** The centre of the bounding box, which the simplices of one brick have in common. */
  private void findCentre(int cell) {
    Cells cells = mesh.cells();
    for (int axis = 0; axis < d; axis++) {
      double least = Double.POSITIVE_INFINITY;
      double greatest = Double.NEGATIVE_INFINITY;
      for (int i = cells.start()[cell]; i < cells.start()[cell + 1]; i++) {
        double x = mesh.coordinates()[d * cells.vertices()[i] + axis];
        least = Math.min(least, x);
        greatest = Math.max(greatest, x);
      }
      centres[d * cell + axis] = 0.5 * (least + greatest);
    }
  }

  private Partition bisected(Partition regions) {
    Members members = regions.members();
    Bisection bisection = new Bisection(d, centres, members.items());
    for (int r = 0; r < regions.count(); r++) {
      bisection.split(members.start()[r], members.start()[r + 1], (members.size(r) - 1) / most + 1);
    }
    return bisection.partition();
  }

  /**
   * A set that is not connected falls apart. Its small fragments join a neighbour in their region,
   * and failing that the smallest join any neighbour.
   */
  private Partition mended(Partition sets, Partition regions) {
    Smoothing.apply(neighbours, regions, sets, most + most / 16);
    int[] region = regions.set();
    int[] regionSizes = regions.sizes();
    int room = most + most / 4;
    return new Fragments(neighbours, Partition.connected(neighbours, sets.set()))
        .absorb(most / 3, (a, b) -> region[a] == region[b] ? room : 0)
        .absorb(most / 16, (a, b) -> regionSizes[region[a]] > most ? room : 0)
        .partition();
  }

  /** The leaves of a bisection of the pieces, in turn: any run of them lies close together. */
  private int[] order(List<Mesh> meshes) {
    double[] points = new double[d * meshes.size()];
    int[] order = new int[meshes.size()];
    for (int set = 0; set < order.length; set++) {
      order[set] = set;
      double[] bounds = meshes.get(set).bounds();
      for (int axis = 0; axis < d; axis++) {
        points[d * set + axis] = 0.5 * (bounds[axis] + bounds[d + axis]);
      }
    }
    new Bisection(d, points, order).split(0, order.length, order.length);
    return order;
  }
}
