package trowel.internal.mortar.segment;

import java.util.List;
import java.util.stream.IntStream;
import trowel.internal.mesh.topology.AncestorFacets;
import trowel.internal.util.Decoder;
import trowel.internal.util.Doubles;
import trowel.internal.util.Encoder;
import trowel.internal.util.Ints;
import trowel.internal.util.Renumbering;
import trowel.internal.util.Select;

/**
 * The boundary facets of one subdomain that are near another part. The corners of facet f are
 * {@code start[f] .. start[f + 1]}. A point is a vertex of these facets.
 *
 * @param index each facet's number in the boundary of the subdomain's mesh
 * @param zone the zone of the cell behind each facet
 * @param diffusion the size of the diffusion in that cell
 * @param depth the distance from the facet to that cell's centre
 * @param unrefined the size that each facet had before all refinement
 * @param point the point at each corner
 * @param dofs the unknown at each point
 * @param keys the key of each point, which is the same in all subdomains of the part
 * @param xyz three coordinates for each point
 * @param ancestors the facets that these were before all refinement
 */
public record ContactFacets(
    int subdomain,
    int[] index,
    int[] zone,
    double[] diffusion,
    double[] depth,
    double[] unrefined,
    int[] start,
    int[] point,
    int[] dofs,
    long[] keys,
    double[] xyz,
    AncestorFacets ancestors) {

  public int count() {
    return index.length;
  }

  public void encode(Encoder out) {
    out.putInt(subdomain).putInts(index).putInts(zone).putDoubles(diffusion).putDoubles(depth);
    out.putDoubles(unrefined);
    out.putInts(start).putInts(point).putInts(dofs).putLongs(keys).putDoubles(xyz);
    ancestors.encode(out);
  }

  public static ContactFacets decode(Decoder in) {
    return new ContactFacets(
        in.getInt(),
        in.getInts(),
        in.getInts(),
        in.getDoubles(),
        in.getDoubles(),
        in.getDoubles(),
        in.getInts(),
        in.getInts(),
        in.getInts(),
        in.getLongs(),
        in.getDoubles(),
        AncestorFacets.decode(in));
  }

  /** The facets of several subdomains as one list, without their ancestors. */
  static ContactFacets concatenate(List<ContactFacets> subdomains) {
    int[] start = new int[subdomains.stream().mapToInt(ContactFacets::count).sum() + 1];
    int[] point = Ints.concatenate(subdomains.stream().map(ContactFacets::point).toList());
    int facets = 0;
    int points = 0;
    for (ContactFacets some : subdomains) {
      some.shift(start, facets, point, points);
      facets += some.count();
      points += some.keys.length;
    }
    long[] keys = new long[points];
    points = 0;
    for (ContactFacets some : subdomains) {
      System.arraycopy(some.keys, 0, keys, points, some.keys.length);
      points += some.keys.length;
    }
    return new ContactFacets(
        -1,
        Ints.concatenate(subdomains.stream().map(ContactFacets::index).toList()),
        Ints.concatenate(subdomains.stream().map(ContactFacets::zone).toList()),
        Doubles.concatenate(subdomains.stream().map(ContactFacets::diffusion).toList()),
        Doubles.concatenate(subdomains.stream().map(ContactFacets::depth).toList()),
        Doubles.concatenate(subdomains.stream().map(ContactFacets::unrefined).toList()),
        start,
        point,
        Ints.concatenate(subdomains.stream().map(ContactFacets::dofs).toList()),
        keys,
        Doubles.concatenate(subdomains.stream().map(ContactFacets::xyz).toList()),
        AncestorFacets.NONE);
  }

  /** Writes these facets into longer lists, after so many facets and points. */
  private void shift(int[] allStarts, int facets, int[] allPoints, int points) {
    int corners = allStarts[facets];
    for (int f = 1; f < start.length; f++) {
      allStarts[facets + f] = corners + start[f];
    }
    for (int corner = 0; corner < point.length; corner++) {
      allPoints[corners + corner] += points;
    }
  }

  /** Describes facets that were never refined, and so are their own ancestors. */
  public AncestorFacets asAncestors() {
    return new AncestorFacets(
        IntStream.range(0, count()).toArray(),
        start,
        Select.at(keys, point),
        Select.at(xyz, point, 3));
  }

  /** Returns some of the facets. The numbering must be empty, and is left with their points. */
  public ContactFacets select(int[] facets, Renumbering numbering) {
    int[] first = new int[facets.length + 1];
    Ints corners = new Ints(new int[0], 4 * facets.length);
    for (int i = 0; i < facets.length; i++) {
      for (int corner = start[facets[i]]; corner < start[facets[i] + 1]; corner++) {
        corners.add(point[corner]);
      }
      first[i + 1] = corners.size();
    }
    int[] renumbered = numbering.addInPlace(corners.toArray());
    int[] points = numbering.originals();
    return new ContactFacets(
        subdomain,
        Select.at(index, facets),
        Select.at(zone, facets),
        Select.at(diffusion, facets),
        Select.at(depth, facets),
        Select.at(unrefined, facets),
        first,
        renumbered,
        Select.at(dofs, points),
        Select.at(keys, points),
        Select.at(xyz, points, 3),
        ancestors.select(facets));
  }

  /** Writes the least and then the greatest coordinates of a facet. */
  void bounds(int facet, int dimension, double[] box, int offset) {
    int[] points = point;
    double[] all = xyz;
    int first = start[facet];
    int end = start[facet + 1];
    for (int axis = 0; axis < dimension; axis++) {
      double low = all[3 * points[first] + axis];
      double high = low;
      for (int corner = first + 1; corner < end; corner++) {
        double x = all[3 * points[corner] + axis];
        low = x < low ? x : low;
        high = x > high ? x : high;
      }
      box[offset + axis] = low;
      box[offset + dimension + axis] = high;
    }
  }

  /** The longest edge of a facet. */
  double size(int facet) {
    double longest = 0;
    for (int k = start[facet], b = point[start[facet + 1] - 1];
        k < start[facet + 1];
        b = point[k++]) {
      int a = point[k];
      double x = xyz[3 * a] - xyz[3 * b];
      double y = xyz[3 * a + 1] - xyz[3 * b + 1];
      double z = xyz[3 * a + 2] - xyz[3 * b + 2];
      double squared = x * x + y * y + z * z;
      longest = squared > longest ? squared : longest;
    }
    return Math.sqrt(longest);
  }

  /** Writes the outward normal of a facet, as long as the facet's measure. */
  void normal(int facet, double[] normal, int offset) {
    int first = start[facet];
    int a = 3 * point[first];
    int last = 3 * point[start[facet + 1] - 1];
    if (start[facet + 1] == first + 2) {
      normal[offset] = xyz[last + 1] - xyz[a + 1];
      normal[offset + 1] = xyz[a] - xyz[last];
      normal[offset + 2] = 0;
      return;
    }
    int b = 3 * point[first + 1];
    int c = 3 * point[first + 2];
    for (int axis = 0, i = 1, j = 2;
        axis < 3;
        i = j, j = axis++) { // half the diagonals' cross product
      normal[offset + axis] =
          ((xyz[c + i] - xyz[a + i]) * (xyz[last + j] - xyz[b + j])
                  - (xyz[c + j] - xyz[a + j]) * (xyz[last + i] - xyz[b + i]))
              / 2;
    }
  }

  /** Writes the mean of a facet's corners. */
  void centre(int facet, double[] centre, int offset) {
    int first = start[facet];
    int end = start[facet + 1];
    double x = 0;
    double y = 0;
    double z = 0;
    for (int corner = first; corner < end; corner++) {
      int at = 3 * point[corner];
      x += xyz[at];
      y += xyz[at + 1];
      z += xyz[at + 2];
    }
    centre[offset] = x / (end - first);
    centre[offset + 1] = y / (end - first);
    centre[offset + 2] = z / (end - first);
  }
}
