package trowel.internal.mesh;

/**
 * Refines chosen cells of one piece, and as many more as that calls for. The pieces of a part take
 * turns to close and to hear each other's news, until there are none. The mesh that they then have
 * does not depend on the cuts. The old vertices keep their numbers.
 */
public sealed interface Splitter permits Bisector, Quarterer {
  static Splitter of(MarkedMesh piece) {
    return piece.isSimplicial() ? new Bisector(piece) : new Quarterer(piece);
  }

  /**
   * Asks for something to be split, as far as it is longer than the shortest that may be.
   *
   * @param corners of a cell, or of a facet or an edge of simplices
   */
  void mark(int[] corners, double shortest);

  /** Returns the news for the other pieces. */
  Notes close();

  void hear(Notes news);

  /** After the last closing. The children of a cell come one after another. */
  Offspring finish();
}
