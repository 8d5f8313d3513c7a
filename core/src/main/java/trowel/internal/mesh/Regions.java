package trowel.internal.mesh;

import java.util.Arrays;

/** The connected regions of one material that are worth cutting around. */
final class Regions {
  /** Labels that differ across a greater share of the facets are noise, not materials. */
  private static final double SPECKLED = 0.25;

  /** An island of fewer refined cells is never worth a piece, unless pieces are as small. */
  private static final int SPECK = 16;

  private Regions() {}

  /**
   * @param most the cells of a full piece
   * @param children the refined cells that each cell stands for
   */
  static Division of(Neighbours neighbours, int[] labels, int most, long children) {
    if (isUniform(labels) || isSpeckled(neighbours, labels)) {
      return new Division(new int[labels.length], 1);
    }
    Division regions = Division.connected(neighbours, labels);
    int[] sizes = regions.sizes();
    int least = leastSize(sizes, labels.length / most, most, children);
    if (Arrays.stream(sizes).allMatch(size -> size >= least)) {
      return regions;
    }
    // Small regions that touch form one of mixed material; what is still small joins a neighbour.
    int[] names = new int[sizes.length];
    Arrays.setAll(names, region -> sizes[region] < least ? sizes.length : region);
    Division mixed = Division.connected(neighbours, regions.renamed(names, sizes.length + 1).set());
    return new Fragments(neighbours, mixed).absorb(least, (a, b) -> labels.length).division();
  }

  /** A sixteenth of a piece always counts, and smaller regions do while they are few. */
  private static int leastSize(int[] sizes, int pieces, int most, long children) {
    int[] sorted = sizes.clone();
    Arrays.sort(sorted);
    long surplus = sorted.length - (4L * pieces + 32);
    long least = Math.max(SPECK / children, surplus > 0 ? sorted[(int) surplus - 1] + 1 : 0);
    return (int) Math.min(least, Math.max(most / 16, children == 1 ? 2 : 1));
  }

  private static boolean isUniform(int[] labels) {
    return Arrays.equals(labels, 1, labels.length, labels, 0, labels.length - 1);
  }

  private static boolean isSpeckled(Neighbours neighbours, int[] labels) {
    long unequal = 0;
    for (int cell = 0; cell < labels.length; cell++) {
      for (int side = 0; side < neighbours.sides(); side++) {
        int other = neighbours.beyond(cell, side);
        unequal += other >= 0 && labels[other] != labels[cell] ? 1 : 0;
      }
    }
    // A mesh of few cells may well have a material in each.
    return unequal > 256 + SPECKLED * neighbours.sides() * labels.length;
  }
}
