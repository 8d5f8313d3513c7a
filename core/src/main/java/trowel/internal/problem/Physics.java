package trowel.internal.problem;

import java.util.List;

/** The equation on every part. Immutable, and ranks may share it. */
public interface Physics {
  /**
   * Refuses data that name a part or a group that does not exist, or do not fit the dimension.
   *
   * @throws InputException with the nearest right name
   */
  void check(int dimension, List<Part> parts);

  /** The equation in a zone of a part's cells. */
  Material material(int dimension, Part part, int zone);
}
