package trowel.internal.io.build;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a reader of any format fills in: its share of the points and of the elements, and all the
 * groups. The shares follow each other in the order of the file. An element names its nodes by
 * their numbers in the whole file, from 0.
 */
public final class RawMesh {
  private final RawNodes nodes = new RawNodes();
  private final List<RawCells> elements = Stream.generate(RawCells::new).limit(4).toList();
  private final List<RawCells> secondOrder = Stream.generate(RawCells::new).limit(4).toList();
  private final PhysicalGroups groups = new PhysicalGroups();

  public RawNodes nodes() {
    return nodes;
  }

  /** The elements of a dimension from 0 to 3, by their corners. */
  public RawCells elements(int dimension) {
    return elements.get(dimension);
  }

  public PhysicalGroups groups() {
    return groups;
  }

  /** Adds all nodes of a second-order element, in the order of {@link Shape#nodes}. */
  public void addSecondOrder(int dimension, int[] element) {
    RawCells cells = secondOrder.get(dimension);
    RawCellType type = new RawCellType(dimension, element.length, element.length);
    cells.reserve(1, type);
    int first = cells.add(cells.count(), type, PhysicalGroups.NONE);
    System.arraycopy(element, 0, cells.corners(), first, element.length);
  }

  RawCells secondOrder(int dimension) {
    return secondOrder.get(dimension);
  }
}
