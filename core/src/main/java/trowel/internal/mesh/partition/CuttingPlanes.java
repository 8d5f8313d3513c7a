package trowel.internal.mesh.partition;

import org.jspecify.annotations.Nullable;
import trowel.internal.util.Decoder;
import trowel.internal.util.Doubles;
import trowel.internal.util.Encoder;
import trowel.internal.util.Select;

/**
 * Divides space into convex sets, each with an equal number of some points.
 *
 * @param planes a normal and a height for each cut of a recursive bisection, each cut before those
 *     on its two sides
 * @param centres x, y and z of the mean of each set's points
 */
public record CuttingPlanes(double[] planes, double[] centres) {
  /** Takes x, y and z of each point in turn. */
  public static CuttingPlanes of(double[] points, int sets) {
    CoordinateBisection bisection =
        new CoordinateBisection(3, points, Select.range(0, points.length / 3));
    Doubles planes = new Doubles();
    list(bisection.split(0, points.length / 3, sets), planes);
    int[] set = bisection.partition().set();
    int[] sizes = bisection.partition().sizes();
    double[] centres = new double[3 * sets];
    for (int k = 0; k < points.length; k++) {
      centres[3 * set[k / 3] + k % 3] += points[k] / sizes[set[k / 3]];
    }
    return new CuttingPlanes(planes.toArray(), centres);
  }

  private static void list(CoordinateBisection.@Nullable Cut cut, Doubles planes) {
    if (cut != null && cut.below() != null) {
      planes.add(cut.x());
      planes.add(cut.y());
      planes.add(cut.z());
      planes.add(cut.height());
      list(cut.below(), planes);
      list(cut.above(), planes);
    }
  }

  /** Returns the set of each of the first points of an array. */
  public int[] setsOf(double[] points, int count) {
    double[] p = planes;
    int[] setOf = new int[count];
    for (int k = 0; k < count; k++) {
      double x = points[3 * k];
      double y = points[3 * k + 1];
      double z = points[3 * k + 2];
      int set = 0;
      // Half of the sets, rounded down, lie below a cut, and one plane fewer separates them.
      for (int at = 0, sets = centres.length / 3; sets > 1; ) {
        int lower = sets >> 1;
        if (p[at] * x + p[at + 1] * y + p[at + 2] * z < p[at + 3]) {
          at += 4;
          sets = lower;
        } else {
          at += 4 * lower;
          set += lower;
          sets -= lower;
        }
      }
      setOf[k] = set;
    }
    return setOf;
  }

  public void encode(Encoder out) {
    out.putDoubles(planes).putDoubles(centres);
  }

  public static CuttingPlanes decode(Decoder in) {
    return new CuttingPlanes(in.getDoubles(), in.getDoubles());
  }
}
